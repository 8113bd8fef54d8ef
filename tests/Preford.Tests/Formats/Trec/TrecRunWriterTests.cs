using System.Buffers;
using System.Text;
using Preford.Formats.Trec;
using Preford.Rankings;
using static System.FormattableString;

namespace Preford.Tests.Formats.Trec;

public sealed class TrecRunWriterTests
{
    [Fact]
    public void Ties_are_nudged_down_and_the_tail_is_lifted_off_zero() => Assert.Equal(
        """
        é Q0 d0 1 1.0000000 tag
        é Q0 d1 2 0.9999999 tag
        é Q0 d2 3 0.1234568 tag
        é Q0 d3 4 0.0000001 tag
        é Q0 d4 5 0.0000000 tag

        """,
        Write([1, 1, 0.12345678, 0, 0]));

    [Fact]
    public void An_empty_ranking_writes_nothing() => Assert.Empty(Write([]));

    [Fact]
    public void Lines_equal_the_plain_twin_and_fall_strictly_in_single_precision()
    {
        var random = new Random(1);
        for (int round = 0; round < 100; round++)
        {
            double[] scores =
            [
                .. Enumerable.Range(0, random.Next(1, 1200))
                    .Select(_ => random.Pick(0, 1, 0.75, random.NextDouble(), random.NextDouble() * 1e-5))
                    .OrderDescending(),
            ];
            string text = Write(scores);
            Assert.Equal(WritePlainly(scores), text);

            float[] written = [.. PlainTrec.ReadRun(text).Select(entry => (float)entry.Score)];
            Assert.Equal(written.Distinct().OrderDescending(), written);
            Assert.All(written, score => Assert.InRange(score, 0, 1));
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData("two words")]
    public void A_tag_that_is_not_one_field_is_refused(string tag) =>
        Assert.Contains("single word", Inputs.Refusal(() => Write([1], tag)));

    private static string Write(double[] scores, string tag = "tag")
    {
        var output = new ArrayBufferWriter<byte>();
        TrecRunWriter.Write(output, "é", [.. scores.Select((_, i) => Utf8Id.From(Invariant($"d{i}")))], scores, tag);
        return Encoding.UTF8.GetString(output.WrittenSpan);
    }

    private static string WritePlainly(double[] scores)
    {
        double[] units = [.. scores.Select(score => Math.Round(score * 1e7))];
        for (int i = 1; i < units.Length; i++)
        {
            units[i] = Math.Min(units[i], units[i - 1] - 1);
        }

        for (int i = units.Length - 1; i >= 0; i--)
        {
            units[i] = Math.Max(units[i], i == units.Length - 1 ? 0 : units[i + 1] + 1);
        }

        return string.Concat(units.Select((unit, i) => Invariant($"é Q0 d{i} {i + 1} {unit / 1e7:F7} tag\n")));
    }
}
