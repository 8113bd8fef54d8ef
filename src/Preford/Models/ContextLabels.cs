namespace Preford.Models;

/// <summary>The rules for the labels by which callers tell kinds of queries apart.</summary>
internal static class ContextLabels
{
    public static void Check(string? label)
    {
        if (label is { Length: 0 or > Limits.ContextLength })
        {
            throw new InvalidInputException(Invariant(
                $"A context label has {label.Length} characters. Give it 1 to {Limits.ContextLength}, or give no label."));
        }

        SavedName.CheckUnicode(label, "A context label");
    }

    public static void CheckCount(int labels)
    {
        if (labels > Limits.Contexts)
        {
            throw new InvalidInputException(Invariant(
                $"There are more than {Limits.Contexts} context labels. Label kinds of queries, not single queries or users."));
        }
    }
}
