using System.Text;
using Preford.Formats.Entries;
using Preford.Formats.Json;

namespace Preford.Formats.MsMarco;

/// <summary>Writes <c>query item rank</c>. Ranks never tie, since MS MARCO's evaluator would drop an item.</summary>
internal sealed class MsMarcoWriter(Stream output) : LineEntryWriter(output)
{
    private const string Name = "MS MARCO";

    public override void Write(string ranker, string query, ReadOnlySpan<string> items, ReadOnlySpan<double> values)
    {
        if (JsonRecords.StartsLikeJson(Encoding.UTF8.GetBytes(WritableId.FirstField(query, Name))))
        {
            throw WritableId.Refusal(query, Name, "its line would be taken for JSON");
        }

        for (int i = 0; i < items.Length; i++)
        {
            WriteLine('\t', query, WritableId.Field(items[i], Name), TextOf(i + 1));
        }
    }
}
