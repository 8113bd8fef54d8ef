using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Preford.Service.Contracts;
using Preford.Service.Storage;

namespace Preford.Tests.Service;

/// <summary>An enum that has no converter listed would be written as a number.</summary>
public sealed class GeneratedJsonTests
{
    [Fact]
    public void Every_enum_on_the_wire_is_written_by_name() => AssertNamed(WireJson.WireTypes.Default, WireJson.Options);

    [Fact]
    public void Every_stored_enum_is_written_by_name() => AssertNamed(StoredJson.StoredTypes.Default, StoredJson.Options);

    private static void AssertNamed(JsonSerializerContext context, JsonSerializerOptions options)
    {
        Type[] enums =
        [
            .. context.GetType().GetProperties().Select(property => property.GetValue(context)).OfType<JsonTypeInfo>()
                .Select(shape => shape.Type).Where(type => type.IsEnum),
        ];

        Assert.NotEmpty(enums);
        Assert.All(
            enums, type => Assert.StartsWith("\"", JsonSerializer.Serialize(Enum.GetValues(type).GetValue(0), type, options)));
    }
}
