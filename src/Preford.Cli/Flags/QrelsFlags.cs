using System.CommandLine;
using Preford.Feedback;
using Preford.Formats;
using Preford.Formats.Files;

namespace Preford.Cli.Flags;

/// <summary>The file that holds a command's judgments, and how to read it.</summary>
internal sealed class QrelsFlags(Command command)
{
    public Option<string?> File { get; } = command.Text("--qrels", "FILE", "The relevance judgments.");

    public Option<FileFormat?> Format { get; } =
        command.Choice<FileFormat>("--qrels-format", "The judgments' format. The default is to tell by their content.");

    public Judgments Read(ParseResult line, Job job, string[] runPaths)
    {
        string path = line.Required(File);
        return path == InputFile.StandardInputPath && runPaths.Contains(path)
            ? throw new InvalidInputException(
                "Standard input (-) can be read only once. Give the judgments or the run as a file.")
            : job.Read("Reading judgments", context => JudgmentFiles.Read(path, context, line.GetValue(Format)));
    }
}
