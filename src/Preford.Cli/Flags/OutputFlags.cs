using System.CommandLine;
using Preford.Formats;
using Preford.Formats.Entries;
using Preford.Formats.Files;

namespace Preford.Cli.Flags;

/// <summary>Where a command writes runs or judgments, and in which format.</summary>
internal sealed class OutputFlags(Command command, string? help = null)
{
    private readonly Option<string?> _output =
        command.Output("FILE", help ?? "Write here, and not to standard output. A name that ends in .gz is gzipped.");

    private readonly Option<FileFormat?> _to =
        command.Choice<FileFormat>("--to", "The format to write. The default is that of the output's extension, or trec.");

    public string? Path(ParseResult line) => line.GetValue(_output);

    public FileFormat Format(ParseResult line) =>
        line.GetValue(_to) ?? EntryFormats.OfName(Path(line) ?? "") ?? FileFormat.Trec;

    /// <summary>Whether a format is asked for. A name that ends in .txt asks for none.</summary>
    public bool NamesFormat(ParseResult line) => line.GetValue(_to) is not null
        || (Path(line) is { } path && EntryFormats.OfName(path) is not null
            && !Gzip.WithoutExtension(path).EndsWith(".txt", StringComparison.OrdinalIgnoreCase));

    /// <summary>Refuses an extension that names no format, such as .xlsx, unless the format is given.</summary>
    public void CheckExtension(ParseResult line)
    {
        if (line.GetValue(_to) is null && Path(line) is { } path && System.IO.Path.HasExtension(path)
            && EntryFormats.OfName(path) is null)
        {
            throw new InvalidInputException($"{path}: its extension names no format. Give --to {_to.HelpName}.");
        }
    }
}
