using Preford.Formats.Files;

namespace Preford.Formats;

/// <summary>A file of runs that has been found and named, and not yet read.</summary>
/// <param name="Ranker">The file's name, less <c>.gz</c> and one extension.</param>
/// <param name="Path">The path as the user gave it.</param>
/// <param name="Size">The bytes on disk, or 0 for a pipe.</param>
internal sealed record RunSource(string Ranker, string Path, long Size)
{
    /// <summary>Whether the user gave its name, which then also replaces a name in the file.</summary>
    public bool IsNamed { get; init; }

    /// <summary>
    /// Splits NAME=PATH, unless a file has that very name. A name has no slash, as a folder such as k=60 would.
    /// </summary>
    public static (string? Name, string Path) Split(string argument) =>
        argument.Split('=', 2) is [[_, ..] name, [_, ..] path] && !name.AsSpan().ContainsAny('/', '\\')
        && !System.IO.Path.Exists(argument)
            ? (name, path)
            : (null, argument);

    /// <summary>Lists the runs that files and folders stand for, in byte order of their rankers.</summary>
    public static RunSource[] Find(IReadOnlyList<string> paths, Action<string> warn)
    {
        if (paths.Count(path => Split(path).Path == InputFile.StandardInputPath) > 1)
        {
            throw new InvalidInputException("Standard input (-) can be read only once. Give the other runs as files.");
        }

        RunSource[] sources = [.. paths.Select(Split).SelectMany(one => Find(one.Name, one.Path, warn))];
        CheckCount(sources.Length);
        if (sources.CountBy(source => source).FirstOrDefault(source => source.Value > 1).Key is { } repeated)
        {
            throw new InvalidInputException($"{repeated.Path}: the run is given twice. Give it once.");
        }

        return [.. sources.OrderBy(source => source.Ranker, ByteOrder.Instance)];
    }

    public static void CheckCount(int runs)
    {
        if (runs > Limits.Rankers)
        {
            throw new InvalidInputException(
                Invariant($"There are {runs:N0} runs, and the limit is {Limits.Rankers:N0} rankers. Give fewer runs."));
        }
    }

    private static IEnumerable<RunSource> Find(string? name, string path, Action<string> warn) => !Directory.Exists(path)
        ? [new(name ?? RankerOf(path), path, InputFile.SizeOf(path)) { IsNamed = name is not null }]
        : name is null ? FilesIn(path, warn).Select(file => new RunSource(RankerOf(file), file, InputFile.SizeOf(file)))
        : throw new InvalidInputException($"{path}: it is a folder, and \"{name}\" can name only one run. Give the run's file.");

    private static string RankerOf(string path)
    {
        string name = System.IO.Path.GetFileName(InputFile.NameOf(path));
        string ranker = System.IO.Path.GetFileNameWithoutExtension(Gzip.WithoutExtension(name));
        return ranker.Length > 0 ? ranker : name;
    }

    private static List<string> FilesIn(string folder, Action<string> warn)
    {
        var files = new List<string>();
        foreach (var entry in InputFile.VisibleEntries(folder))
        {
            string path = System.IO.Path.Join(folder, entry.Name);
            if (entry is DirectoryInfo)
            {
                warn($"{path}: a folder inside a folder of runs is not read. Give it as an argument to include its runs.");
            }
            else
            {
                files.Add(path);
            }
        }

        return files.Count > 0
            ? files
            : throw new InvalidInputException($"{folder}: the folder has no files. Put one run in it for each ranker.");
    }
}
