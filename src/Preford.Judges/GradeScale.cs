namespace Preford.Judges;

/// <summary>The grades from 0 up. A model and a person get the same words, so that one can audit the other.</summary>
internal static class GradeScale
{
    public static IReadOnlyList<(string Name, string Meaning)> All { get; } =
    [
        ("Off topic", "It has nothing to do with what the query asks."),
        ("Related", "It is on the subject, but does not give what the query asks for."),
        ("Helpful", "It gives part of what the query asks for, or buries it among other things."),
        ("Ideal", "It is about just what the query asks for, and gives it in full."),
    ];
}
