using Preford.Feedback;
using Preford.Formats.Files;
using Preford.Formats.Trec;

namespace Preford.Formats;

/// <summary>Reads the judgments that a command is given.</summary>
internal static class JudgmentFiles
{
    public static Judgments Read(string path, ReadContext context)
    {
        using var file = InputFile.Open(path);
        var judgments = TrecQrelsReader.Read(file, context);
        if (judgments.Grades.Count == 0)
        {
            throw new InvalidInputException(
                $"{file.Name}: there are no judgments in it. Give a file with lines of \"{TrecLayout.Qrels}\".");
        }

        context.Progress(1);
        return judgments;
    }
}
