using System.Globalization;
using Preford.Benchmarks.Harness;

namespace Preford.Benchmarks.Ordering;

/// <summary>The published best net agreements of the ordering instances.</summary>
internal static class KnownOptima
{
    public static IEnumerable<Instance> Lolib => Rows("lolib/best-known.tsv").Select(row => InstanceOf("lolib", row));

    public static IEnumerable<Instance> ProvenPreflib =>
        Rows("preflib-optima.tsv").Where(row => row["proven"] == "yes").Select(row => InstanceOf("preflib", row));

    private static Instance InstanceOf(string folder, Dictionary<string, string> row) => new(
        RealData.PathOf($"ordering/{folder}/{row["file"]}"), double.Parse(
            row["best_net_agreement"], CultureInfo.InvariantCulture));

    private static IEnumerable<Dictionary<string, string>> Rows(string table)
    {
        string[][] lines = [.. File.ReadLines(RealData.PathOf($"ordering/{table}")).Select(line => line.Split('\t'))];
        return lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary());
    }

    internal sealed record Instance(string File, double Best)
    {
        public string Family => Path.GetFileName(Path.GetDirectoryName(File))!;
    }
}
