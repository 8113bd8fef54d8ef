using Preford.Feedback;
using Preford.Formats.Clicks;
using Preford.Formats.Files;
using Preford.Formats.Json;
using Preford.Formats.Text;

namespace Preford.Formats;

/// <summary>Reads the click logs that a command is given: tables, or User Behavior Insights in any number of files.</summary>
internal static class ClickFiles
{
    public static List<LoggedImpression> Read(IReadOnlyList<string> paths, WorkContext context) =>
        paths.CountBy(Path.GetFullPath).FirstOrDefault(path => path.Value > 1).Key is { } repeated
            ? throw new InvalidInputException($"{repeated}: it is given twice, so its clicks would count double. Give it once.")
            : Read(paths.Select(InputFile.Open), context);

    /// <summary>Reads each file, and closes it.</summary>
    public static List<LoggedImpression> Read(IEnumerable<InputFile> files, WorkContext context)
    {
        var (counter, ids, impressions) = (new EntryCounter(), new IdPool(), new List<LoggedImpression>());
        var insights = new UbiLog(counter, ids);
        foreach (InputFile file in files)
        {
            using (file)
            {
                if (JsonRecords.StartsLikeJson(file.Peek()))
                {
                    JsonRecords.Read(file, context, (record, line) => insights.Add(record, file.Name, line));
                }
                else
                {
                    using var text = new TextInput(file, context);
                    impressions.AddRange(ClickTableReader.Read(text, counter, ids, context));
                }
            }
        }

        return [.. impressions, .. insights.Impressions(context)];
    }
}
