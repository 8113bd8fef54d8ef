using Preford.Ordering.Voting;

namespace Preford.Tests;

public sealed class UnicodeTextTests
{
    [Theory]
    [InlineData("\u00C5", "\u212B")]
    [InlineData("\u1EC7", "e\u0302\u0323")]
    [InlineData("\uD55C", "\u1112\u1161\u11AB")]
    [InlineData("\u30AC", "\u30AB\u3099")]
    public void Equivalent_texts_are_equal(string one, string other) =>
        Assert.Single(new HashSet<string>([one, other], UnicodeText.Comparer));

    [Fact]
    public void A_text_that_is_not_valid_equals_only_itself() =>
        Assert.Equal(2, new HashSet<string>(["a\uD800", "a\uD801", "a\uD800"], UnicodeText.Comparer).Count);

    [Fact]
    public void The_library_counts_equivalent_names_as_one_item() => Assert.Equal(
        ["Zo\u00EB", "b"],
        Consensus.OfBallots([["Zoe\u0308", "b"], ["Zo\u00EB", "b"]], cancellation: TestContext.Current.CancellationToken).Order);
}
