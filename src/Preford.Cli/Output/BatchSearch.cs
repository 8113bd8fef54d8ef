using Preford.Cli.Inputs;
using Preford.Formats;
using Preford.Formats.Files;
using Preford.Models;
using Preford.Search.Engines;
using Preford.Search.FanOut;
using Preford.Search.Files;
using Preford.Studies;

namespace Preford.Cli.Output;

/// <summary>Searches for each query of a file, and writes one run for each ranker, their fused run, or both.</summary>
internal sealed class BatchSearch(OpenRankers rankers, CommandIo io)
{
    public void Run(string queryFile, string? folder, FusedOutput? fused)
    {
        var queries = io.For("queries").Read("Reading queries", context => QueryFile.Read(queryFile, context));
        io.Columns.ThrowIfUnused();
        rankers.CheckSlots([.. queries.Values], slot => $"give {queryFile} a header and a column {slot}", io);
        string[] paths = folder is null ? [] : Prepare(folder);
        var recorder = new RunRecorder();
        List<(string Query, RankerFailure Failure)> failures = [];
        List<string> unanswered = [];
        io.Stage("Searching", progress =>
        {
            foreach ((int done, (string id, SearchQuery query)) in queries.Index())
            {
                Answers answers = Ask(id, query);
                recorder.Add(id, answers);
                failures.AddRange(answers.Failures.Select(failure => (id, failure)));
                unanswered.AddRange(answers.Hits.All(answer => answer.Hits.Length == 0) ? [id] : []);
                progress((done + 1.0) / queries.Count);
            }
        });
        if (folder is not null)
        {
            recorder.Write(folder, rankers.Metasearch.Rankers);
        }

        // The fit of the model was checked already, so only cut-offs have anything new to warn of.
        fused?.Destination.Write(output => RunFiles.WriteFused(
            output, fused.Format, recorder.ToRuns(rankers.Metasearch.Rankers), fused.Model,
            fused.Options.Cutoffs is null ? fused.Options : fused.Options with { OnWarning = io.Warn }, io.Cancellation));

        foreach (var ranker in failures.GroupBy(failed => failed.Failure.Ranker))
        {
            (string query, RankerFailure failure) = ranker.First();
            io.Warn($"{ranker.Key} took no part in {Words.Queries(ranker.Count())} (such as {query}). {failure.Cause.Message}");
        }

        if (unanswered.Count > 0)
        {
            io.Warn($"No ranker found anything for {Words.Queries(unanswered.Count)} (such as {unanswered[0]}).");
        }

        if (recorder.EscapedId is { } id)
        {
            io.Warn(
                $"A run cannot hold white space in an id, so \"{id}\" is {RunLines.OneWord(id)} there. Judge it by that id.");
        }

        if (fused is { Path: not "-" })
        {
            io.Terminal.Print($"Wrote the fused run of {Words.Queries(queries.Count)}. "
                + $"Next: preford eval {Terminal.Quoted(fused.Path)} --qrels qrels.txt\n");
        }

        if (folder is not null)
        {
            ReportRuns(
                folder, paths, queries.Count, fused is { Path: "-" } ? io.Terminal.Say : line => io.Terminal.Print($"{line}\n"));
        }
    }

    private void ReportRuns(string folder, string[] paths, int queries, Action<string> say)
    {
        if (Directory.GetFiles(folder).Except(paths).FirstOrDefault(path => !Path.GetFileName(path).StartsWith('.')) is { } other)
        {
            io.Warn($"{other} is not one of these runs, but learn would read it with them. Move it away.");
        }

        say($"Wrote {Words.Count(paths.Length, "run")} of {Words.Queries(queries)}. "
            + $"Next: preford learn {Terminal.Quoted(folder)} --qrels qrels.txt -o model.json");
    }

    private Answers Ask(string id, SearchQuery query)
    {
        try
        {
            return rankers.Metasearch.AskAsync(query, io.Cancellation).GetAwaiter().GetResult();
        }
        catch (SearchException failure)
        {
            throw new SearchException($"Query {id} failed, so no run was written. {failure.Message}", failure);
        }
    }

    private string[] Prepare(string folder)
    {
        OutputFolder.Make(folder);
        string[] paths = [.. rankers.Metasearch.Rankers.Select(ranker => RunRecorder.PathOf(folder, ranker.Name))];
        Array.ForEach(paths, AtomicFile.CheckWritable);
        return paths;
    }
}

/// <summary>Where the fused run goes, and how it is made.</summary>
internal sealed record FusedOutput(string Path, Destination Destination, FileFormat Format, Model Model, FusionOptions Options);
