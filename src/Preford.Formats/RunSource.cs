using Preford.Formats.Files;

namespace Preford.Formats;

/// <summary>A file of runs that has been found and named, and not yet read.</summary>
/// <param name="Ranker">The file's name, less <c>.gz</c> and one extension.</param>
/// <param name="Path">The path as the user gave it.</param>
/// <param name="Size">The bytes on disk, or 0 for a pipe.</param>
internal sealed record RunSource(string Ranker, string Path, long Size)
{
    /// <summary>Lists the runs that files and folders stand for, in byte order of their rankers.</summary>
    public static RunSource[] Find(IReadOnlyList<string> paths, Action<string> warn)
    {
        if (paths.Count(path => path == InputFile.StandardInputPath) > 1)
        {
            throw new InvalidInputException("Standard input (-) can be read only once. Give the other runs as files.");
        }

        string[] files = [.. paths.SelectMany(path => Directory.Exists(path) ? FilesIn(path, warn) : [path])];
        CheckCount(files.Length);
        if (Array.Find(files, path => Array.IndexOf(files, path) != Array.LastIndexOf(files, path)) is { } repeated)
        {
            throw new InvalidInputException($"{repeated}: the run is given twice. Give it once.");
        }

        return
        [
            .. files
                .Select(path => new RunSource(RankerOf(path), path, InputFile.SizeOf(path)))
                .OrderBy(source => source.Ranker, ByteOrder.Instance),
        ];
    }

    public static void CheckCount(int runs)
    {
        if (runs > Limits.Rankers)
        {
            throw new InvalidInputException(
                Invariant($"There are {runs:N0} runs, and the limit is {Limits.Rankers:N0} rankers. Give fewer runs."));
        }
    }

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
