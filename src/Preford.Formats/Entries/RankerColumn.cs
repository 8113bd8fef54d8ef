using System.Runtime.InteropServices;
using Preford.Formats.Tables;
using Preford.Formats.Text;
using Preford.Rankings;

namespace Preford.Formats.Entries;

/// <summary>Follows a column that may name rankers, so that a run can be split by it once all entries are read.</summary>
/// <param name="name">What messages call it.</param>
/// <param name="hint">What its name says.</param>
internal sealed class RankerColumn(string name, RankerHint hint)
{
    // A column whose lists are shorter than this, on average, describes single entries.
    private const double ShortestLists = 1.5;

    private readonly OrderedDictionary<string, int> _labels = [];
    private readonly Dictionary<string, List<Stretch>> _stretches = [];
    private (string Query, List<Stretch> Stretches) _last = ("", []);
    private long _entries;

    public RankerHint Hint => hint;

    /// <summary>The label of the last entry.</summary>
    public string Label { get; private set; } = "";

    /// <summary>Whether it has shown an empty label, or more labels than there can be rankers.</summary>
    public bool IsRuledOut { get; private set; }

    /// <summary>The rankings of each ranker, or null if none of the columns splits the run.</summary>
    public static IEnumerable<(string Ranker, Dictionary<string, RunRanking> Rankings)>? Split(
        IEnumerable<RankerColumn> columns, IReadOnlyDictionary<string, RunRanking> run, string file, WorkContext context)
    {
        Reading<RankerColumn>[] readings = [.. columns.Select(column => column.Weigh(run)).OfType<Reading<RankerColumn>>()];
        if (readings.Length == 0)
        {
            return null;
        }

        var (chosen, meaning, _) = Readings.Choose(
            readings,
            $"{file}: it holds several rankers, and more than one column may name them.",
            column => $"the rankers are {column.Labels}",
            new Remedy.MapColumns("ranker=NAME"),
            (one, other) => one._stretches.All(query => query.Value.SequenceEqual(other._stretches[query.Key])));
        context.OnWarning(new($"{file}: it is read as {meaning}: {chosen.Labels}.", new Remedy.KeepOneRun()));
        return chosen.Split(run, file);
    }

    /// <summary>Notes a query's next entries, whose first has this rank, or NaN. Returns whether the label changed.</summary>
    public bool Add(ReadOnlySpan<char> query, ReadOnlySpan<char> label, double rank, int count = 1)
    {
        bool isAnother = !label.SequenceEqual(Label);
        Label = isAnother ? label.ToString() : Label;
        if (IsRuledOut || label.IsEmpty || (isAnother && _labels.TryAdd(Label, _labels.Count) && _labels.Count > Limits.Rankers))
        {
            _stretches.Clear();
            IsRuledOut = true;
            return false;
        }

        if (!query.SequenceEqual(_last.Query))
        {
            string id = query.ToString();
            _last = (id, CollectionsMarshal.GetValueRefOrAddDefault(_stretches, id, out _) ??= []);
        }

        List<Stretch> stretches = _last.Stretches;
        if (!isAnother && stretches is [.., var last] && _labels.GetAt(last.Label).Key == Label)
        {
            stretches[^1] = new(last.Label, last.Count + count, Math.Min(last.Lowest, rank), Math.Max(last.Highest, rank));
        }
        else
        {
            stretches.Add(new(_labels[Label], count, rank, rank));
        }

        _entries += count;
        return isAnother;
    }

    private string Labels => Words.Some(_labels.Keys.ToArray(), 8, label => Excerpt.Quoted(label));

    private Reading<RankerColumn>? Weigh(IReadOnlyDictionary<string, RunRanking> run)
    {
        if (IsRuledOut || _labels.Count < 2 || _entries != run.Values.Sum(ranking => (long)ranking.Count))
        {
            return null;
        }

        var seen = _stretches.Select(query => Look(query.Value, run[query.Key])).ToArray();
        bool isShared = seen.Any(query => query.Lists > 1), repeats = seen.Any(query => query.RepeatsAcross);
        bool isClean = !seen.Any(query => query.RepeatsWithin);

        // Some tools write the same rank on every line.
        var all = _stretches.Values.SelectMany(stretches => stretches);
        bool hasRanks = all.Any(stretch => !double.IsNaN(stretch.Lowest))
            && all.Min(stretch => stretch.Lowest) != all.Max(stretch => stretch.Highest);
        bool restarts = hasRanks && 2 * seen.Count(query => query.Restarts) > seen.Count(query => query.Lists > 1);
        bool splits = hint switch
        {
            RankerHint.Name => !isShared || !hasRanks || restarts || repeats,
            RankerHint.Tag => isShared && (!hasRanks || restarts || repeats),
            _ => isClean && (hasRanks ? restarts : repeats) && _entries >= ShortestLists * seen.Sum(query => query.Lists),
        };
        Fit fit = !isClean ? Fit.Unlikely : hint == RankerHint.None ? Fit.Plausible : Fit.Plain;
        return splits ? new(this, $"one ranker for each {name}", fit) : null;
    }

    private static (int Lists, bool Restarts, bool RepeatsAcross, bool RepeatsWithin) Look(
        List<Stretch> stretches, RunRanking ranking)
    {
        double[] starts = [.. stretches.GroupBy(one => one.Label, (_, own) => own.Min(stretch => stretch.Lowest))];
        HashSet<Utf8Id> items = [];
        HashSet<(int, Utf8Id)> labelled = [];
        foreach ((int entry, int label) in stretches.SelectMany(one => Enumerable.Repeat(one.Label, one.Count)).Index())
        {
            items.Add(ranking.IdAt(entry));
            labelled.Add((label, ranking.IdAt(entry)));
        }

        // One ranker may count from 0, and another from 1.
        bool restarts = starts.Length > 1 && (starts.Distinct().Count() == 1 || (starts.Max() <= 1 && !RunsOn(stretches)));
        return (starts.Length, restarts, items.Count < labelled.Count, labelled.Count < ranking.Count);
    }

    private static bool RunsOn(List<Stretch> stretches) =>
        stretches.Zip(stretches.Skip(1)).All(pair => pair.First.Highest < pair.Second.Lowest);

    private IEnumerable<(string, Dictionary<string, RunRanking>)> Split(
        IReadOnlyDictionary<string, RunRanking> run, string file)
    {
        RunBuilder[] runs = [.. _labels.Select(_ => new RunBuilder(file))];
        foreach ((string query, List<Stretch> stretches) in _stretches)
        {
            (Utf8Id id, RunRanking ranking) = (Utf8Id.From(query), run[query]);
            foreach ((int entry, int label) in stretches.SelectMany(one => Enumerable.Repeat(one.Label, one.Count)).Index())
            {
                var item = ranking.IdAt(entry).Bytes;
                runs[label].Append(id, item, [0, item.Length], ranking.Scores.Slice(entry, 1));
            }
        }

        return _labels.Keys.Zip(runs, (label, own) => (label, own.Build()));
    }

    /// <summary>Entries in a row of one query with one label, and the range of their ranks.</summary>
    private readonly record struct Stretch(int Label, int Count, double Lowest, double Highest);
}

/// <summary>How strongly a column's name says that it holds rankers.</summary>
internal enum RankerHint
{
    /// <summary>It splits a run only if ranks restart across its values, or, without ranks, if items repeat.</summary>
    None,

    /// <summary>TREC's tag splits a run unless each query has one tag, or its ranks run on from one tag to the next.</summary>
    Tag,

    /// <summary>A name like "model" splits a run unless ranks run on from one value to the next.</summary>
    Name,
}
