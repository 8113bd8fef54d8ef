namespace Preford.Tests.Support;

/// <summary>Assertions that many tests share.</summary>
internal static class Expect
{
    public static void Close(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance = 1e-9) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= tolerance);

    /// <summary>The action is refused as bad input, with a message that holds every part.</summary>
    public static void Refusal(Action action, params string[] parts)
    {
        string message = Assert.Throws<InvalidInputException>(action).Message;
        Assert.All(parts, part => Assert.Contains(part, message, StringComparison.Ordinal));
    }
}
