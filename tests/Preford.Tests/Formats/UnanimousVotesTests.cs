using Preford.Preferences;
using Preford.Rankings;
using Preford.Tests.Support;
using static Preford.Tests.Formats.VoteInputs;

namespace Preford.Tests.Formats;

/// <summary>All voters put the fruit in one order. However their table is rearranged, it gives that order or a refusal.</summary>
public sealed class UnanimousVotesTests
{
    private static readonly string[] Fruit = ["Fig", "Pear", "Plum", "Kiwi", "Lime", "Quince"];
    private static readonly string[] People = ["Ann", "Bob", "Cy", "Di", "Ed"];

    /// <summary>A table for the items, best first, and the voters.</summary>
    private static readonly Dictionary<string, Func<string[], string[], IEnumerable<string[]>>> Tables = new()
    {
        ["ranks"] = (items, voters) => Grid("item", items, voters, (item, _) => $"{item + 1}"),
        ["ranks without a corner"] = (items, voters) => Grid("", items, voters, (item, _) => $"{item + 1}"),
        ["ranks by voter"] = (items, voters) => Grid("voter", voters, items, (_, item) => $"{item + 1}"),
        ["ranks with a gap"] = (items, voters) =>
            Grid("name", items, voters, (item, voter) => $"{item + (item == items.Length - 1 && voter == 0 ? 2 : 1)}"),
        ["ranks with a zero"] = (items, voters) =>
            Grid("item", items, voters, (item, voter) => $"{(item == items.Length - 1 && voter == 0 ? 0 : item + 1)}"),
        ["form"] = (items, voters) => Grid("Timestamp", [.. voters.Select((_, voter) => $"1/2/2031 9:0{voter}")],
            [.. items.Select(item => $"Rank these [{item}]")], (_, item) => $"{item + 1}"),
        ["ratings"] = (items, voters) => Grid("", items, [.. voters.Select((_, voter) => $"judge {voter + 1}")],
            (item, voter) => $"{10 - item - voter % 2}"),
        ["places"] = (items, voters) =>
            Grid("voter", voters, [.. items.Select((_, place) => $"choice {place + 1}")], (_, item) => items[item]),
        ["choices"] = (items, voters) => voters
            .SelectMany(voter => items.Select((item, place) => new[] { voter, item, $"{place + 1}" }))
            .Prepend(["voter", "item", "rank"]),
        ["winners"] = (items, _) => items.Zip(items[1..], (one, next) => new[] { one, next }).Prepend(["winner", "loser"]),
        ["goals"] = (items, _) => items.Zip(items[1..], (one, next) => new[] { next, one, "1", "2" })
            .Prepend(["home", "away", "home_score", "away_score"]),
        ["matrix"] = (items, voters) =>
            Grid("", items, items, (row, column) => row == column ? "" : $"{(row < column ? voters.Length : 0)}"),
    };

    public static TheoryData<string> Layouts => [.. Tables.Keys];

    [Theory]
    [MemberData(nameof(Layouts))]
    public void Reordering_rows_and_columns_keeps_the_order(string layout) => Seeded.Check(cases: 60, property: random =>
    {
        var (items, table) = Make(layout, random);
        Assert.Equal(items.Length, AssertKept(items, Shuffled(table, random)));
    });

    // Transposing a matrix swaps its winners and losers, which no reader can tell.
    [Theory]
    [MemberData(nameof(Layouts))]
    public void Transposing_or_blanking_never_reverses_the_order(string layout) => Seeded.Check(cases: 300, property: random =>
    {
        var (items, table) = Make(layout, random);
        table = random.Next(2) == 0 ? Shuffled(table, random) : table;
        if (layout != "matrix" && random.Next(2) == 0)
        {
            table = [.. table[0].Select((_, column) => table.Select(row => row[column]).ToArray())];
        }

        if (random.Next(4) > 0)
        {
            table[random.Next(table.Length)][random.Next(table[0].Length)] = Inputs.Pick(random, "", "", "n/a");
        }

        var refusal = Record.Exception(() => AssertKept(items, table));
        Assert.True(refusal is null or InvalidInputException, refusal?.Message);
    });

    private static (string[] Items, string[][] Table) Make(string layout, Random random)
    {
        string[] items = [.. Fruit.OrderBy(_ => random.Next()).Take(random.Next(3, Fruit.Length + 1))];
        return (items, [.. Tables[layout](items, People[..random.Next(2, People.Length + 1)])]);
    }

    private static IEnumerable<string[]> Grid(string corner, string[] rows, string[] columns, Func<int, int, string> cell) =>
        rows.Select((name, row) => (string[])[name, .. columns.Select((_, column) => cell(row, column))])
            .Prepend([corner, .. columns]);

    private static string[][] Shuffled(string[][] table, Random random)
    {
        int[] columns = Sequences.UpTo(table[0].Length);
        random.Shuffle(columns.AsSpan(table[0][0] == "" ? 1 : 0));
        random.Shuffle(table.AsSpan(1));
        return [.. table.Select(row => columns.Select(column => row[column]).ToArray())];
    }

    /// <summary>Checks that only fruit is preferred, and only to worse fruit. Returns how many items have a preference.</summary>
    private static int AssertKept(string[] items, string[][] table)
    {
        string text = string.Join('\n', table.Select(row => string.Join(',', row)));
        var tally = Tally.Of(ReadAnyway(text), Unlisted.Abstain);
        int PlaceOf(int item) => Array.FindIndex(items, name => tally.Names[item].Contains(name, StringComparison.Ordinal));
        var pairs = Array.FindAll(tally.Pairs.ToArray(), pair => pair.Margin != 0 && tally.Names[pair.First] != "n/a"
            && tally.Names[pair.Second] != "n/a");
        Assert.All(pairs, pair => Assert.True(
            Math.Min(PlaceOf(pair.First), PlaceOf(pair.Second)) >= 0
                && pair.Margin > 0 == PlaceOf(pair.First) < PlaceOf(pair.Second),
            text));
        return pairs.SelectMany(pair => (int[])[pair.First, pair.Second]).Distinct().Count();
    }
}
