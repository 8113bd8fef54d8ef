using System.CommandLine;
using Preford.Cli.Output;
using Preford.Formats.Items;
using Preford.Rankings;

namespace Preford.Cli.Flags;

/// <summary>The group of each item, such as the document of a passage. An item without one is a group by itself.</summary>
internal sealed class GroupFlags(Command command, GroupUse use)
{
    private readonly ItemColumnFlags _table = new(command, "group", "groups then take the items' place, with their best scores");

    private readonly Option<string?> _separator =
        command.Text("--group-prefix", "SEP", "An item's group is its id up to the last SEP, as doc7 is of doc7#2.");

    private readonly Option<int?>? _cap = use == GroupUse.Cap
        ? command.Whole("--max-per-group", "Keep the items instead, and at most N of each group.", min: 1)
        : null;

    private readonly Option<bool>? _ofJudgments = use == GroupUse.Score
        ? command.Switch("--group-qrels", "The judgments are of items too. A group then has its best item's grade.")
        : null;

    private Func<string, string?>? _groupOf;

    public Option[] Options => [.. _table.Options, _separator, .. new Option?[] { _cap, _ofJudgments }.OfType<Option>()];

    public ItemColumnFlags Table => _table;

    /// <summary>The flags that mean nothing without judgments.</summary>
    public Option[] OfJudgments => _ofJudgments is null ? [] : [_ofJudgments];

    public bool AreGiven(ParseResult line) => _table.AreGiven(line) || line.GetValue(_separator) is not null;

    public int? Cap(ParseResult line) => _cap is null ? null : line.GetValue(_cap);

    public bool AreOfJudgments(ParseResult line) => _ofJudgments is not null && line.GetValue(_ofJudgments);

    public string Repeat(ParseResult line) =>
        _table.Repeat(line) + (line.GetValue(_separator) is { } separator
            ? $" {_separator.Name} {Terminal.Quoted(separator)}"
            : "");

    /// <summary>Null without the flags. A table is read only once.</summary>
    public Func<string, string>? Read(ParseResult line, CommandIo io, string[] runPaths)
    {
        if (line.GetValue(_separator) is { } separator)
        {
            line.Refuse($"with {_separator.Name}", _table.Options);
            _groupOf = id => GivenIds.PrefixOf(id, separator);
        }
        else if (_table.AreGiven(line))
        {
            _groupOf ??= _table.Read(line, io, runPaths, ItemColumnReader.ReadGroups).GetValueOrDefault;
        }
        else
        {
            return Array.Find(Options, line.IsGiven) is { } flag
                ? throw new InvalidInputException($"{flag.Name} needs groups. Give --groups, --group-column or --group-prefix.")
                : null;
        }

        return id => _groupOf(id) ?? id;
    }

    /// <summary>Refuses groups that fit no item of the runs, and counts the items that have none.</summary>
    public void Check(QuerySource runs, CommandIo io)
    {
        HashSet<string> items = [.. runs.Queries.SelectMany(runs.ItemsOf)];
        string[] alone = [.. items.Where(item => _groupOf!(item) is null)];
        if (alone.Length > 0 && alone.Length == items.Count)
        {
            throw new InvalidInputException($"No item of the runs has a group, such as \"{alone[0]}\". {Words.SpellAlike}");
        }

        if (alone.Length > 0)
        {
            io.Warn($"No group is given for {Words.Count(alone.Length, "item")} (such as \"{alone[0]}\"). Each stands alone.");
        }
    }
}

/// <summary>What a command can do with groups, besides ranking them.</summary>
internal enum GroupUse
{
    Rank,
    Cap,
    Score,
}
