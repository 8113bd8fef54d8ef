namespace Preford.Benchmarks.Harness;

/// <summary>Prints a table row by row, so that a long suite shows what it has so far.</summary>
internal static class Markdown
{
    public static void Header(params string[] cells)
    {
        Row(cells);
        Console.WriteLine($"|{string.Concat(cells.Select(_ => "---|"))}");
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public static void End() => Console.WriteLine();

    public static string Signed(double value) => $"{value:+0.0000;-0.0000;0.0000}";
}
