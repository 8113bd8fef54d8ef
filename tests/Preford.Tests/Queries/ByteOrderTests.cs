using Preford.Tests.Support;

namespace Preford.Tests.Queries;

public class ByteOrderTests
{
    [Fact]
    public void Text_sorts_as_its_UTF8_bytes_do()
    {
        string[] letters = ["", "\0", "A", "a", "é", "\uD7FF", "\uE000", "\uFFFF", "\U00010000", "😀", "😁"];
        string[] texts = [.. letters.SelectMany(_ => letters, string.Concat)];

        Assert.All(texts, left => Assert.Equal(
            texts.Select(right => Math.Sign(PlainRanking.ByBytes.Compare(left, right))),
            texts.Select(right => Math.Sign(ByteOrder.Instance.Compare(left, right)))));
    }
}
