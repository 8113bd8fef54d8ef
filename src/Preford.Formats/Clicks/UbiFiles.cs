using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Preford.Formats.Files;
using Preford.Formats.Json;
using Preford.Formats.Tables;
using Preford.Formats.Text;

namespace Preford.Formats.Clicks;

/// <summary>Tells User Behavior Insights from a table of clicks, and hands its records to a log.</summary>
internal static partial class UbiFiles
{
    private static readonly string[] Hints = [UbiRecord.QueryIdName, UbiRecord.TextName, "_source", "hits"];

    /// <summary>Reads the file if it is such a log in JSON, and else leaves it unread.</summary>
    public static bool TryReadJson(InputFile file, UbiLog log, WorkContext context)
    {
        var start = file.Peek();
        string text = Encoding.UTF8.GetString(start);
        var keys = new PreviewRow([.. Key().Matches(text).Select(key => key.Groups[1].Value).Distinct()], context.Columns);

        // A log that was cut at its front starts inside a record.
        bool isLog = JsonRecords.StartsLikeJson(start)
            ? keys.Cells.Length == 0 && !text.Contains('"') || HasOwnName(keys) || Hints.Any(name => keys.Has(name))
                && !ColumnName.Clicked.IsIn(keys) && !(ColumnName.Position.IsIn(keys) && ColumnName.Item.IsIn(keys))
            : HasOwnName(keys) && start.IndexOf("\n{\""u8) == start.IndexOf((byte)'\n');
        if (isLog)
        {
            JsonRecords.Read(
                file,
                context,
                (record, line) => log.Add(new(record, file.Name, line)),
                (line, problem) => log.Skip(file.Name, line, problem));
        }

        return isLog;
    }

    /// <summary>Reads the text if it is a table of such a log's queries or events, and else leaves it unread.</summary>
    public static bool TryReadTable(TextInput text, UbiLog log)
    {
        PreviewRow? header = new TablePreview(text).FindHeader(row => row.Has(UbiRecord.QueryIdName));
        if (header is null || ColumnName.Clicked.IsIn(header)
            || !(HasOwnName(header) || (header.Has(UbiRecord.TextName) && !ColumnName.Position.IsIn(header))))
        {
            return false;
        }

        using var table = new TableReader(text, header);
        string[] names = Array.ConvertAll(header.Cells, name => name.ToLowerInvariant().Replace(' ', '_').Replace('-', '_'));
        while (table.MoveNext())
        {
            string record = JsonText.Object(json =>
            {
                foreach ((int column, string name) in names.Index().Where(each => !table[each.Index].IsEmpty))
                {
                    json.WriteString(name, table.Id(column));
                }
            });
            log.Add(new(JsonElement.Parse(record), text.Name, table.Line));
        }

        return true;
    }

    private static bool HasOwnName(PreviewRow names) =>
        names.Has(UbiRecord.ActionName) || UbiRecord.HitsNames.Any(name => names.Has(name));

    [GeneratedRegex("""
        "([^"\n]{1,64})"\s*:
        """)]
    private static partial Regex Key();
}
