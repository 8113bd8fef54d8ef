using Preford.Formats.Entries;

namespace Preford.Formats.Trec;

/// <summary>Writes qrels, or a run with its scores as they are. <see cref="TrecRunWriter"/> writes fused runs.</summary>
internal sealed class TrecEntryWriter(Stream output, EntryKind kind, char separator) : LineEntryWriter(output)
{
    public override void Write(string ranker, string query, ReadOnlySpan<string> items, ReadOnlySpan<double> values)
    {
        WritableId.FirstField(query, TrecLayout.Name);

        // No reader keeps the tag, so it is made to fit.
        string tag = string.Concat(ranker.Take(byte.MaxValue).Select(letter => letter <= ' ' ? '_' : letter));
        for (int i = 0; i < items.Length; i++)
        {
            string item = WritableId.Field(items[i], TrecLayout.Name);
            if (kind == EntryKind.Run)
            {
                WriteLine(separator, query, "Q0", item, TextOf(i + 1), TextOf(values[i]), tag);
            }
            else
            {
                WriteLine(separator, query, ranker is "" ? "0" : ranker, item, TextOf(values[i]));
            }
        }
    }
}
