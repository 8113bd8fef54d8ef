using Preford.Formats.Entries;
using Preford.Formats.Files;
using Preford.Formats.Text;
using Preford.Formats.Trec;

namespace Preford.Formats;

/// <summary>Reads a list with an item on each line, such as names, titles or ids.</summary>
internal static class PlainListFile
{
    /// <summary>Whether an unread file is such a list. It is a run if its name or its first line says so.</summary>
    public static bool Fits(InputFile file)
    {
        string name = Gzip.WithoutExtension(file.Name);
        ReadOnlySpan<byte> start = file.Peek();
        bool isNamed = EntryFormats.OfName(name) is not null && !name.EndsWith(".txt", StringComparison.OrdinalIgnoreCase);
        bool isTrec = EntryFormats.FirstFields(start) is var fields && (fields is [_, "Q0", ..]
            || (fields.Length == TrecLayout.RunFields
                && Number.TryParse(fields[TrecLayout.Rank], out _) && Number.TryParse(fields[TrecLayout.Score], out _)));
        return !(isNamed || isTrec || BinaryFormats.IsParquet(start) || BinaryFormats.IsWorkbook(start)
            || start.TrimStart("[ \t\r\n"u8).StartsWith("{"u8));
    }

    /// <summary>The distinct items, in the order given. Blank lines are passed over.</summary>
    public static string[] Read(InputFile file, WorkContext context)
    {
        using var text = new TextInput(file, context);
        OrderedDictionary<string, long> lines = [];
        var repeats = new CountedWarning("Such lines are left out");
        while (text.TryReadLine(out ReadOnlySpan<char> line))
        {
            string item = line.ToString();
            if (item.Length > 0 && !lines.TryAdd(item, text.Line))
            {
                repeats.Note(text.Name, text.Line, () => Invariant($"{Excerpt.Quoted(item)} is on line {lines[item]} too"));
            }
        }

        repeats.Report(context);
        return lines.Count > 1
            ? [.. lines.Keys]
            : throw text.FaultOfFile("it has fewer than two items. Write one on each line, with the likely best first.");
    }
}
