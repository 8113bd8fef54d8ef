using Preford.Formats.Entries;
using Preford.Formats.Files;
using Preford.Formats.MsMarco;
using Preford.Formats.Trec;
using Preford.Rankings;

namespace Preford.Formats;

/// <summary>Reads the runs that a command is given.</summary>
internal static class RunFiles
{
    /// <summary>Reads files and folders of files. The runs are returned in byte order of their rankers.</summary>
    public static Run[] Read(IReadOnlyList<string> paths, WorkContext context, RunReadOptions? options = null)
    {
        var sources = RunSource.Find(paths, context.Warn);

        // A pipe has no size, and still has to count for something.
        double total = sources.Sum(source => Math.Max(1, source.Size)), done = 0;

        var runs = new Dictionary<string, Run>();
        foreach (RunSource source in sources)
        {
            long share = Math.Max(1, source.Size);
            using var file = InputFile.Open(source.Path);
            var ofFile = context with { Progress = part => context.Progress((done + part * share) / total) };
            foreach (Run run in Read(file, source.Ranker, options ?? new(), ofFile))
            {
                if (!runs.TryAdd(run.Ranker, run with { Source = source.Path }))
                {
                    throw new InvalidInputException($"{runs[run.Ranker].Source} and {source.Path} both name the ranker "
                        + $"\"{run.Ranker}\". Rename one, or leave it out.");
                }
            }

            RunSource.CheckCount(runs.Count);
            done += share;
        }

        context.Progress(1);
        return [.. runs.Values.OrderBy(run => run.Ranker, ByteOrder.Instance)];
    }

    /// <summary>Reads one file. Its run belongs to <paramref name="ranker"/>, unless it names rankers of its own.</summary>
    public static Run[] Read(InputFile file, string ranker, RunReadOptions options, WorkContext context)
    {
        Run[] runs = (options.Format ?? EntryFormats.Detect(file, EntryKind.Run)) switch
        {
            FileFormat.Trec => [new(ranker, TrecRunReader.Read(file, context, out string? tag)) { Tag = tag }],
            FileFormat.Msmarco => [new(ranker, MsMarcoReader.Read(file, options.RankSign(ranker), context))],
            var format => Gather(new(file, ranker, options), format, context),
        };
        if (runs is [{ Rankings.Count: 0 }])
        {
            context.Warn($"{file.Name}: the run is empty, so {ranker} ranks nothing.");
        }

        return runs;
    }

    private static Run[] Gather(RunSink sink, FileFormat format, WorkContext context)
    {
        sink.Read(format, context);
        return sink.Build(context);
    }
}
