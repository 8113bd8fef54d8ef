using Preford.Search.Files;

namespace Preford.Tests.Search.Files;

public class RunLinesTests
{
    [Fact]
    public void A_score_has_the_digits_of_its_own_precision_and_an_id_is_one_word() => Assert.Equal(
        "q Q0 a/b%20c 1 0.7 r\nq Q0 d%09 2 0.1234567890123 r\n",
        RunLines.Of("q", "r", [new("a/b c", 0.7f), new("d\t", 0.1234567890123)]));
}
