using System.Text.Json;
using Preford.Service.Contracts;
using Preford.Tests.Support;

namespace Preford.Tests.Service.Routes;

public sealed class GivenHitConverterTests
{
    [Fact]
    public void A_hit_is_read_or_refused_as_the_serializer_would() => Seeded.Check(
        random =>
        {
            string[] members = Seeded.Many(random.Next(4), _ =>
                $"\"{random.Pick("id", "id", "\\u0069d", "score", "score", "Score", "title")}\": "
                + random.Pick("\"a\"", "\"é\\n\"", "\"\\ud800\"", "7", "1.5", "-2e3", "null", "true", "{\"id\": [1]}"));
            string json = random.Next(20) == 0 ? random.Pick("null", "7", "[]") : $"{{{string.Join(", ", members)}}}";

            Assert.Equal(Read(json, WireJson.Options), Read(json, WireJson.Reading));
        },
        cases: 2000);

    private static GivenHit? Read(string json, JsonSerializerOptions options)
    {
        try
        {
            return JsonSerializer.Deserialize<GivenHit>(json, options);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
