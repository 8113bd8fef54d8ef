using System.Globalization;
using System.Text;
using Preford.Formats.Text;

namespace Preford.Tests.Formats.Text;

public sealed class DigitWordTests
{
    [Fact]
    public void Numbers_are_written_as_ToString_writes_them()
    {
        var random = new Random(1);
        byte[] text = new byte[DigitWord.Bytes];
        var values = Enumerable.Range(1, 10_000).SelectMany(n => new[] { n, n * 10_000 - 1, random.Next(1, 100_000_000) });
        foreach (int value in values)
        {
            int length = DigitWord.Write((uint)value, text);
            Assert.Equal(value.ToString(CultureInfo.InvariantCulture), Encoding.ASCII.GetString(text, 0, length));

            DigitWord.WritePadded((uint)value, text);
            Assert.Equal(value.ToString("D8", CultureInfo.InvariantCulture), Encoding.ASCII.GetString(text));
        }
    }
}
