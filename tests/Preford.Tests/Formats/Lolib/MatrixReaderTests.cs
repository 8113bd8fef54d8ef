using Preford.Tests.Support;
using static Preford.Tests.Formats.VoteInputs;

namespace Preford.Tests.Formats.Lolib;

public sealed class MatrixReaderTests
{
    [Theory]
    [InlineData("3\n0 1.5 2\n3 0 -4\n5 6 0")]
    [InlineData("Trade, in 1975\n\n 3 \n0\t1,5\t2\n3\t0\t-4\n5\t6\t0\n")]
    [InlineData("1975 trade\n3\n0 1.5\n2\n3 0\n-4\n5 6\n0")]
    [InlineData("# made by hand\n3\n0 1.5 2 3 0\n-4 5 6 0")]
    [InlineData("3\n0 1.5 2 3 0 -4 5 6 0")]
    public void A_title_and_wrapped_rows_change_nothing(string text)
    {
        Assert.Equal("0 1.5 2 3 0 -4 5 6 0", Read(text).Shown());
        Assert.Equal(["1", "2", "3"], Read(text).Names);
    }

    [Theory]
    [InlineData("3\n0 1 2\n3 0\n5 6 0", "votes:3: the row's length is 2")]
    [InlineData("3\n0 1 2\n3 0 4 4\n6 0", "votes:3: the row's length is 4")]
    [InlineData("3\n0 1\n2 3 0 4\n5 6 0", "votes:2: the row's length is 2")]
    [InlineData("3\n0 1 2\n3 0 4", "votes:3: the matrix ends after 6")]
    [InlineData("2\n0 1\n2 0\n7", "votes:4: there are more than 2 × 2")]
    [InlineData("2\n0 1\nx 0", "votes:3: a cell is \"x\"")]
    [InlineData("2\n0 NaN\n1 0", "votes:2: a cell is \"NaN\"")]
    [InlineData("2\n0 1e16\n1 0", "beyond the limit")]
    [InlineData("2000000000\n0 1", "votes:1: the number of items is \"2000000000\", over the limit")]
    [InlineData("0\n", "1 or more")]
    public void A_bad_matrix_is_refused(string text, string message) => Expect.Refusal(() => Read(text), message);
}
