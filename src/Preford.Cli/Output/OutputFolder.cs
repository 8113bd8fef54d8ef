using Preford.Formats.Files;

namespace Preford.Cli.Output;

/// <summary>A folder that a command will write into. It is made, and its files are checked, before the work starts.</summary>
internal sealed class OutputFolder(string path, Terminal terminal, IEnumerable<string> fileNames)
{
    private readonly Dictionary<string, Destination> _files = fileNames.ToDictionary(name => name, name =>
    {
        string file = Path.Combine(path, name);
        Make(Path.GetDirectoryName(name) is "" ? path : Path.GetDirectoryName(file)!);
        return new Destination(file, terminal);
    });

    public string PathOf(string name) => Path.Combine(path, name);

    public void Write(IEnumerable<(string Name, string Text)> files)
    {
        foreach ((string name, string text) in files)
        {
            _files[name].Write(text);
        }
    }

    /// <summary>Makes the folder, or says why it cannot be made.</summary>
    public static void Make(string path)
    {
        try
        {
            Directory.CreateDirectory(path);
        }
        catch (Exception failure) when (FileFault.Covers(failure))
        {
            string cause = File.Exists(path) ? "It is a file." : failure.Message;
            throw new InvalidInputException($"{path}: no folder can be made there. Choose another path. {cause}", failure);
        }
    }
}
