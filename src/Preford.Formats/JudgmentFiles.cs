using Preford.Formats.Entries;
using Preford.Formats.Files;
using Preford.Formats.Trec;
using Preford.Studies;

namespace Preford.Formats;

/// <summary>Reads and writes judgments, in any <see cref="FileFormat"/>.</summary>
public static class JudgmentFiles
{
    /// <summary>Reads a file of judgments. One that is repeated counts once, and two that disagree are an error.</summary>
    /// <param name="path">A file that may be gzipped, or <c>-</c> for standard input.</param>
    /// <param name="options">The format, the names of columns, and the grades of labels.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">
    /// The file is missing or faulty. The message gives the file, the line and the value.
    /// </exception>
    public static Judgments Read(string path, JudgmentReadOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(path);
        options ??= new();
        List<InputWarning> warnings = [];
        cancellation.ThrowIfCancellationRequested();
        using var file = InputFile.Open(path);
        Judgments judgments = options.Read(warnings, context => Read(file, context, options), cancellation);
        return new(judgments.Grades) { ReadWarnings = warnings, Tags = judgments.Tags };
    }

    /// <summary>Writes judgments to a file, which is replaced whole or not at all.</summary>
    /// <remarks>They are written in the byte order of their queries, and then of their items.</remarks>
    /// <param name="path">The file. A name that ends in <c>.gz</c> is gzipped, and <c>-</c> is standard output.</param>
    /// <param name="judgments">What to write.</param>
    /// <param name="options">The format, if not that of the extension.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">The path cannot be written, or the format cannot hold an id.</exception>
    public static void Write(
        string path, Judgments judgments, WriteOptions? options = null, CancellationToken cancellation = default) =>
        (options ?? new()).WriteFile(path, (output, named) => Write(output, judgments, named, cancellation));

    /// <summary>Writes judgments to a stream, and leaves it open.</summary>
    /// <remarks>They are written in the byte order of their queries, and then of their items.</remarks>
    /// <param name="output">The stream.</param>
    /// <param name="judgments">What to write.</param>
    /// <param name="options">The format.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">The format cannot hold an id.</exception>
    public static void Write(
        Stream output, Judgments judgments, WriteOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(output);
        ArgumentNullException.ThrowIfNull(judgments);
        options ??= new();
        EntryWriter.Write(options.Format ?? FileFormat.Trec, output, judgments, options.Begin(null, cancellation));
    }

    internal static Judgments Read(InputFile file, WorkContext context, JudgmentReadOptions options)
    {
        var words = new GradeWords(file.Name, options.Grades);
        var judgments = (options.Format ?? EntryFormats.Detect(file, EntryKind.Judgments, context.Columns)) switch
        {
            FileFormat.Trec or FileFormat.Msmarco => TrecQrelsReader.Read(file, context, words: words),
            var other => Gather(new(file, words), other, context),
        };
        if (judgments.Grades.Count == 0)
        {
            throw new InvalidInputException(
                $"{file.Name}: there are no judgments in it. Give some, such as lines of \"{TrecLayout.Qrels}\".");
        }

        context.Progress(1);
        return judgments;
    }

    private static Judgments Gather(JudgmentSink sink, FileFormat format, WorkContext context)
    {
        sink.Read(format, context);
        return sink.Build(context);
    }
}
