using System.Globalization;

namespace Preford.Tests.Formats;

/// <summary>The plain twin of the TREC readers, for well-formed text.</summary>
internal static class PlainTrec
{
    public static (string Query, string Item, double Score)[] ReadRun(string text) => Read(text, valueField: 4);

    public static (string Query, string Item, double Grade)[] ReadQrels(string text) => Read(text, valueField: 3);

    private static (string, string, double)[] Read(string text, int valueField) =>
    [
        .. text.Split(["\r\n", "\n", "\r"], StringSplitOptions.None)
            .Select(line => line.TrimStart('\uFEFF').Split([' ', '\t', '\v', '\f'], StringSplitOptions.RemoveEmptyEntries))
            .Where(fields => fields.Length > 0 && !fields[0].StartsWith('#'))
            .OrderBy(fields => fields[0], StringComparer.Ordinal)
            .Select(fields => (fields[0], fields[2], double.Parse(fields[valueField], CultureInfo.InvariantCulture))),
    ];
}
