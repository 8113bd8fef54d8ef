using Preford.Feedback;
using Preford.Formats.Entries;
using Preford.Formats.Files;
using Preford.Formats.Trec;

namespace Preford.Formats;

/// <summary>Reads the judgments that a command is given. Without a format, it is told from the content.</summary>
internal static class JudgmentFiles
{
    public static Judgments Read(string path, WorkContext context, FileFormat? format = null)
    {
        using var file = InputFile.Open(path);
        return Read(file, context, format);
    }

    public static Judgments Read(InputFile file, WorkContext context, FileFormat? format = null)
    {
        var judgments = (format ?? EntryFormats.Detect(file, EntryKind.Judgments)) switch
        {
            FileFormat.Trec or FileFormat.Msmarco => TrecQrelsReader.Read(file, context),
            var other => Gather(new(file), other, context),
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
        return sink.Build();
    }
}
