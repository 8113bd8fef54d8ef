using Preford.Formats.Entries;
using Preford.Formats.Files;
using Preford.Formats.MsMarco;
using Preford.Formats.Tables;
using Preford.Formats.Trec;
using Preford.Models;
using Preford.Rankings;
using Preford.Studies;

namespace Preford.Formats;

/// <summary>Reads and writes runs, in any <see cref="FileFormat"/>.</summary>
public static class RunFiles
{
    /// <summary>Reads a file of runs, or every file in a folder.</summary>
    /// <remarks>A ranker is named after its file, less the extension, unless the file has a column of rankers.</remarks>
    /// <param name="path">A folder, a file that may be gzipped, or <c>-</c> for standard input.</param>
    /// <param name="options">The format, and which rankers give distances.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <returns>The runs, in the byte order of their rankers' names.</returns>
    /// <exception cref="InvalidInputException">
    /// A file is missing or faulty, or two runs share a name. The message gives the file, the line and the value.
    /// </exception>
    public static RunSet Read(string path, RunReadOptions? options = null, CancellationToken cancellation = default) =>
        Read([path ?? throw new ArgumentNullException(nameof(path))], options, cancellation);

    /// <summary>Reads several files or folders of runs.</summary>
    /// <param name="paths">
    /// One or more, each as <see cref="Read(string, RunReadOptions, CancellationToken)"/> takes it. NAME=PATH names a file's run.
    /// </param>
    /// <param name="options">The format, and which rankers give distances.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <inheritdoc cref="Read(string, RunReadOptions, CancellationToken)" path="/returns|/exception"/>
    public static RunSet Read(
        IEnumerable<string> paths, RunReadOptions? options = null, CancellationToken cancellation = default) =>
        Read(InputFile.CheckPaths(paths), InputFile.Open, options ?? new(), cancellation);

    /// <summary>The same, for a caller that may have opened a file already.</summary>
    internal static RunSet Read(
        string[] files, Func<string, InputFile> open, RunReadOptions options, CancellationToken cancellation)
    {
        List<InputWarning> warnings = [];
        Run[] runs = options.Read(warnings, context => Read(files, context, options, open), cancellation);
        string[] rankers = Array.ConvertAll(runs, run => run.Ranker);
        if (options.LowerIsBetter.Except(rankers).FirstOrDefault() is { } unknown)
        {
            var remedy = new Remedy.NameDistances();
            string problem = $"{remedy.Text} names \"{unknown}\", but the rankers are {string.Join(", ", rankers)}.";
            throw new InvalidInputException(problem) { Remedy = remedy };
        }

        return new(runs.Select(run => new Run(run.Header, run.Rankings) { ReadWarnings = warnings }));
    }

    /// <summary>Writes runs to a file, which is replaced whole or not at all.</summary>
    /// <remarks>
    /// Each item is written once, best first, with its own score. MS MARCO keeps only ranks. Distances are negated, so a model
    /// that learned from them as distances would read the written scores upside down.
    /// </remarks>
    /// <param name="path">The file. A name that ends in <c>.gz</c> is gzipped, and <c>-</c> is standard output.</param>
    /// <param name="source">What to write.</param>
    /// <param name="options">The format, if not that of the extension.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">The path cannot be written, or the format cannot hold the runs.</exception>
    public static void Write(
        string path, QuerySource source, WriteOptions? options = null, CancellationToken cancellation = default) =>
        (options ?? new()).WriteFile(path, (output, named) => Write(output, source, named, cancellation));

    /// <summary>Writes runs to a stream, and leaves it open.</summary>
    /// <remarks>
    /// Each item is written once, best first, with its own score. MS MARCO keeps only ranks. Distances are negated, so a model
    /// that learned from them as distances would read the written scores upside down.
    /// </remarks>
    /// <param name="output">The stream.</param>
    /// <param name="source">What to write.</param>
    /// <param name="options">The format.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">The format cannot hold the runs.</exception>
    public static void Write(
        Stream output, QuerySource source, WriteOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(output);
        ArgumentNullException.ThrowIfNull(source);
        options ??= new();
        EntryWriter.Write(options.Format ?? FileFormat.Trec, output, source, options.Begin(null, cancellation));
    }

    /// <summary>Fuses runs straight into a stream, and leaves it open.</summary>
    /// <remarks>
    /// The result reads back as the run that <see cref="QuerySourceExtensions.Fuse"/> returns, but is never whole in memory.
    /// MS MARCO keeps only its ranks.
    /// </remarks>
    /// <param name="output">The stream.</param>
    /// <param name="format">The format to write.</param>
    /// <param name="source">The runs.</param>
    /// <param name="model">A learned model, or a fixed formula such as <see cref="Model.Rrf"/>.</param>
    /// <param name="options">How many items to keep, the queries' context labels, and the tag of a TREC run.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">The model does not fit the runs, or the format cannot hold an id.</exception>
    public static void WriteFused(
        Stream output,
        FileFormat format,
        QuerySource source,
        Model model,
        FusionOptions? options = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(output);
        EntryFormats.Checked(format, nameof(format));
        options ??= new();
        var fuser = new Fuser(source, model, options, cancellation);
        FusedRunWriter.Write(output, format, source.Queries, fuser, options.Ranker);
    }

    internal static Run[] Read(
        IReadOnlyList<string> paths, WorkContext context, RunReadOptions? options = null, Func<string, InputFile>? open = null)
    {
        options ??= new();
        var sources = RunSource.Find(paths, context.Warn);

        // A pipe has no size, and still has to count for something.
        double total = sources.Sum(source => Math.Max(1, source.Size)), done = 0;

        var runs = new Dictionary<string, Run>();
        foreach (RunSource source in sources)
        {
            long share = Math.Max(1, source.Size);
            using var file = (open ?? InputFile.Open)(source.Path);
            var ofFile = context with { Progress = part => context.Progress((done + part * share) / total) };
            foreach (Run run in Named(Read(file, source.Ranker, options, ofFile), source))
            {
                ScoreKind kind = options.HasDistances(run.Ranker) ? ScoreKind.LowerIsBetter : run.Header.Kind;
                if (!runs.TryAdd(run.Ranker, new(run.Header with { Kind = kind, Path = source.Path }, run.Rankings)))
                {
                    throw new InvalidInputException($"{runs[run.Ranker].Header.Path} and {source.Path} both name the ranker "
                        + $"\"{run.Ranker}\". Give one another name, as NAME=PATH, or leave it out.");
                }
            }

            RunSource.CheckCount(runs.Count);
            done += share;
        }

        context.Progress(1);
        return [.. runs.Values.OrderBy(run => run.Ranker, ByteOrder.Instance)];
    }

    /// <summary>Reads one file. Its run belongs to <paramref name="ranker"/>, unless it names rankers of its own.</summary>
    internal static Run[] Read(InputFile file, string ranker, RunReadOptions options, WorkContext context)
    {
        Run[] runs = (options.Format ?? EntryFormats.Detect(file, EntryKind.Run, context.Columns)) switch
        {
            FileFormat.Trec => ReadTrec(file, ranker, options, context),
            FileFormat.Msmarco when !ColbertReader.Fits(EntryFormats.FirstFields(file.Peek())) =>
                [ReadMsMarco(file, ranker, options, context)],
            var format => Gather(new(file, ranker, options), format, context),
        };
        if (runs is [{ Rankings.Count: 0 }])
        {
            context.Warn($"{file.Name}: the run is empty, so {ranker} ranks nothing.");
        }

        return runs;
    }

    private static Run[] Named(Run[] runs, RunSource source) => runs switch
    {
        _ when !source.IsNamed => runs,
        [var run] => [new(run.Header with { Ranker = source.Ranker }, run.Rankings)],
        _ => throw new InvalidInputException(
            $"{source.Path}: it holds {Words.Count(runs.Length, "run")}, and \"{source.Ranker}\" can name only one. "
            + "Leave the name out."),
    };

    private static Run ReadMsMarco(InputFile file, string ranker, RunReadOptions options, WorkContext context)
    {
        var rankings = MsMarcoReader.Read(file, options.RankSign(ranker), context);
        if (options.Format is null)
        {
            RankPlaces.Check(rankings, options.RankSign(ranker), file.Name, new Remedy.ConfirmMsMarco());
        }

        return new(new(ranker) { ScoresAreRanks = true }, rankings);
    }

    private static Run[] ReadTrec(InputFile file, string ranker, RunReadOptions options, WorkContext context)
    {
        var tags = new TrecTags();
        var ranks = new TrecRanks(new(file.Name), own => options.RankSign(options.HasDistances(own) ? own : ranker));
        var rankings = TrecRunReader.Read(file, context, out string? tag, tags: tags, ranks: ranks, shelf: options.Shelf);
        bool isOne = options.IgnoresTags
            || context.Columns.Current.Any(entry => entry.Role == ColumnName.Ranker.Role && entry.Name.Length == 0);
        Run[] runs = !isOne && tags.Column is { } column
            && RankerColumn.Split([column], rankings, file.Name, context) is { } parts
            ? [.. parts.Select(part => new Run(new(part.Ranker) { Tag = part.Ranker }, part.Rankings))]
            : [new(new(ranker) { Tag = tag }, rankings)];
        ranks.Conflicts.Report(context);
        foreach (Run run in ranks.BreakTies ? runs : [])
        {
            ranks.Conflicts.ReportTies(run.Ranker, run.Rankings, context);
        }

        return runs;
    }

    private static Run[] Gather(RunSink sink, FileFormat format, WorkContext context)
    {
        sink.Read(format, context);
        return sink.Build(context);
    }
}
