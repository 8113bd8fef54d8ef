using System.Text;
using Preford.Formats;
using Preford.Formats.Files;

namespace Preford.Cli.Output;

/// <summary>A file that a command will write, or standard output. It is checked before the work starts.</summary>
internal sealed class Destination
{
    private readonly string? _path;
    private readonly Terminal _terminal;

    /// <summary>Refuses a path that cannot be written, or that is one of the command's <paramref name="inputs"/>.</summary>
    public Destination(string? path, Terminal terminal, params IEnumerable<string?> inputs)
    {
        (_path, _terminal) = (path == "-" ? null : path, terminal);
        if (_path is null)
        {
            return;
        }

        AtomicFile.CheckWritable(_path);
        var files = inputs.OfType<string>().Select(input => RunSource.Split(input).Path)
            .SelectMany(input => Directory.Exists(input) ? Directory.GetFiles(input) : [input]);
        if (File.Exists(_path) && files.Where(File.Exists).Any(file => RealPath(file) == RealPath(_path)))
        {
            throw new InvalidInputException($"{_path}: it is also an input, and would be overwritten. Write to another path.");
        }

        string? folder = Path.GetDirectoryName(Path.GetFullPath(_path));
        if (inputs.Any(input => Directory.Exists(input) && Path.TrimEndingDirectorySeparator(Path.GetFullPath(input)) == folder))
        {
            terminal.Warn($"{_path} is in a folder of inputs, and would be read as one next time. Move it elsewhere.");
        }
    }

    /// <summary>A further file that a flag names, or null. It may replace neither the result nor an input.</summary>
    public static Destination? Beside(
        string flag, string? path, Terminal terminal, string? output, params IEnumerable<string?> inputs) => path switch
        {
            null => null,
            "-" => throw new InvalidInputException($"{flag} is \"-\", but the result is printed there. Give a file's name."),
            _ when output is not null && Path.GetFullPath(output) == Path.GetFullPath(path) =>
                throw new InvalidInputException($"{flag} and --output are both {path}. Give each a file of its own."),
            _ => new(path, terminal, inputs),
        };

    public void Write(Action<Stream> write)
    {
        if (_path is null)
        {
            write(_terminal.Output);
            _terminal.Output.Flush();
        }
        else
        {
            AtomicFile.Write(_path, write);
        }
    }

    public void Write(string text) => Write(stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    private static string RealPath(string path) =>
        File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? Path.GetFullPath(path);
}
