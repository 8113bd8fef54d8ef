using System.Text;
using Preford.Formats.Tables;

namespace Preford.Tests.Formats.Tables;

public sealed class CsvWriterTests
{
    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+A1", "'+A1")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("-Infinity", "'-Infinity")]
    [InlineData("@home", "'@home")]
    [InlineData(" =A1", "' =A1")]
    [InlineData("\tx", "\"'\tx\"")]
    [InlineData("\rx", "\"'\rx\"")]
    [InlineData("a;=A1", "\"a;=A1\"")]
    public void Text_that_would_be_a_formula_stays_text(string cell, string written) =>
        Assert.Equal($"{written}\n", Written(cell));

    [Fact]
    public void Numbers_and_plain_text_are_written_as_they_are() =>
        Assert.Equal("-1.5,+3,-2e-3,,a-b,é\n", Written("-1.5", "+3", "-2e-3", "", "a-b", "é"));

    [Fact]
    public void Commas_quotes_and_line_breaks_are_quoted() =>
        Assert.Equal("\"a,b\",\"5\"\" disk\",\"x\ny\"\n", Written("a,b", "5\" disk", "x\ny"));

    private static string Written(params string[] cells)
    {
        using var bytes = new MemoryStream();
        using (var writer = new CsvWriter(bytes))
        {
            writer.WriteRow(cells);
        }

        Assert.True(bytes.CanWrite);
        return Encoding.UTF8.GetString(bytes.ToArray());
    }
}
