using Preford.Cli.Inputs;
using Preford.Formats;
using Preford.Formats.Entries;
using Preford.Rankings;

namespace Preford.Cli.Output;

/// <summary>Writes runs as they are evaluated: each item once, best first, with its own score, and distances negated.</summary>
internal sealed class ConvertedRuns
{
    private readonly FileFormat _format;
    private readonly (RunSet Alone, RunAudit Audit)[] _runs;

    public ConvertedRuns(RunSet runs, FileFormat format)
    {
        if (runs.Runs.Count > 1 && !EntryWriter.HoldsSeveralRuns(format))
        {
            throw new InvalidInputException(
                $"The format holds one run, and there are {runs.Runs.Count}: {Words.Some(runs.Runs, 5, run => run.Ranker)}. "
                + "Choose one with --ranker NAME, or write csv, tsv, jsonl or parquet.");
        }

        _format = format;
        _runs = [.. runs.Runs.Select(run => runs with { Runs = [run] }).Select(alone => (alone, new RunAudit(alone)))];
    }

    public void Write(Stream output, Action<double> progress, CancellationToken cancellation)
    {
        using var writer = EntryWriter.Of(_format, output, new(EntryKind.Run, HasRankers: _runs.Length > 1));
        var pool = new Pool<Utf8Id>();
        double total = _runs.Sum(run => run.Alone.Runs[0].Rankings.Count), done = 0;
        foreach (var (alone, audit) in _runs)
        {
            foreach (string query in alone.Queries())
            {
                cancellation.ThrowIfCancellationRequested();
                audit.Observe(query, alone.Fill(pool, query));
                Column column = pool.ColumnAt(0);
                writer.Write(column.Ranker, query, Array.ConvertAll(column.Items.ToArray(), pool.IdOf), column.Scores);
                progress(++done / total);
            }
        }

        writer.Finish();
    }

    public void Report(Action<string> warn) => Array.ForEach(_runs, run => run.Audit.ReportRepeats(warn));
}
