using System.Globalization;
using System.Numerics;
using System.Text;
using Preford.Formats.Text;

namespace Preford.Tests.Formats.Text;

public sealed class NumberTests
{
    [Fact]
    public void Decimals_of_any_length_equal_double_Parse_to_the_bit()
    {
        var random = new Random(1);
        string Digits(int most) => random.GetString("00123456789", random.Next(most + 1));
        for (int i = 0; i < 300_000; i++)
        {
            string whole = random.Pick("", "-") + Digits(random.Pick(1, 3, 22));
            AssertSameAsDoubleParse(whole + random.Pick(".", ".", "") + Digits(22));
        }
    }

    [Fact]
    public void Decimals_at_and_beside_the_midpoint_of_two_doubles_round_as_double_Parse_does()
    {
        var random = new Random(2);
        for (int i = 0; i < 50_000; i++)
        {
            // An odd number of 54 bits, over any power of two, lies halfway between two doubles.
            int decimals = random.Next(4);
            var midpoint = (random.NextInt64(1L << 53, 1L << 54) | 1) * BigInteger.Pow(5, decimals);
            string digits = (midpoint + random.Next(-1, 2)).ToString(CultureInfo.InvariantCulture);
            AssertSameAsDoubleParse(digits.Insert(digits.Length - decimals, "."));
        }
    }

    [Fact]
    public void Any_jumble_of_number_characters_is_read_as_double_Parse_reads_it()
    {
        var random = new Random(3);
        for (int i = 0; i < 100_000; i++)
        {
            AssertSameAsDoubleParse(random.GetString("0123456789012345.-+e,:/ÿ", random.Next(1, 12)));
        }
    }

    [Theory]
    [InlineData("-0")]
    [InlineData("18446744073709551616")]
    [InlineData("18446744073709551616.5")]
    [InlineData("9999999999999999999")]
    [InlineData("0.0000000000000000001")]
    [InlineData("1e-400")]
    [InlineData("1e400")]
    [InlineData("NaN")]
    [InlineData("-Infinity")]
    public void Extremes_are_read_as_double_Parse_reads_them_if_finite(string text) => AssertSameAsDoubleParse(text);

    private static void AssertSameAsDoubleParse(string text)
    {
        bool expected = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double plain)
            && double.IsFinite(plain);
        bool actual = Number.TryParsePadded(Encoding.Latin1.GetBytes(text + " 1234567"), text.Length, out double fast);
        Assert.True(expected == actual, text);
        Assert.True(!expected || BitConverter.DoubleToInt64Bits(plain) == BitConverter.DoubleToInt64Bits(fast), text);
    }
}
