using System.Globalization;
using Lucene.Net.Codecs;
using Lucene.Net.Index;
using Lucene.Net.Store;
using Preford.Formats.Files;
using Directory = System.IO.Directory;

namespace Preford.Search.Engines.Embedded;

/// <summary>Checks that a folder holds a Preford index, and that the index is not damaged.</summary>
internal static class IndexFolder
{
    // Lucene deletes any file that is named like its own, so it may write only to a folder with this marker. The marker is
    // written before the first commit, so that the remains of a killed run are recognised too.
    private const string Marker = "preford-index";

    // EWOULDBLOCK and ERROR_SHARING_VIOLATION, which have no exception of their own.
    private const int LockedOnLinux = 11;
    private const int LockedOnMacOS = 35;
    private const int LockedOnWindows = unchecked((int)0x80070020);

    /// <summary>Makes the folder ready to be written, and keeps other writers out until the result is disposed of.</summary>
    /// <remarks>Lucene.NET's own lock can let a second process in on Linux. This one also ends with a killed process.</remarks>
    public static IDisposable Claim(string path)
    {
        try
        {
            if (!IsMarked(path) && Path.Exists(path) && (File.Exists(path) || Directory.EnumerateFileSystemEntries(path).Any()))
            {
                throw new InvalidInputException($"{path}: it exists, and is not a Preford index. Give a new or empty folder.");
            }

            Directory.CreateDirectory(path);
            return File.Open(Path.Join(path, Marker), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (Exception failure) when (FileFault.Covers(failure))
        {
            throw failure.HResult is LockedOnLinux or LockedOnMacOS or LockedOnWindows
                ? new($"{path}: another run is writing this index. Wait for it to end.", failure)
                : FileFault.Writing(path, failure);
        }
    }

    public static void ThrowIfNotAnIndex(string path)
    {
        if (!IsMarked(path))
        {
            string fault = Path.Exists(path) ? "it is not a Preford index" : "there is no such index";
            throw new InvalidInputException($"{path}: {fault}.", new Remedy.MakeIndex());
        }
    }

    /// <summary>Opens the last commit.</summary>
    public static DirectoryReader Read(string path, FSDirectory files)
    {
        DirectoryReader? reader = null;
        try
        {
            reader = DirectoryReader.Open(files);
            CheckVersion(path, reader.IndexCommit);
            CheckEndings(reader.IndexCommit);
            return reader;
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            reader?.Dispose();
            throw failure switch
            {
                InvalidInputException fault => fault,
                UnauthorizedAccessException => FileFault.Reading(path, failure),
                IndexNotFoundException => new($"{path}: the index was never finished.", new Remedy.RebuildIndex(), failure),
                _ => Damaged(path, failure),
            };
        }
    }

    public static InvalidInputException Damaged(string path, Exception failure) =>
        new($"{path}: the index is damaged. Delete the folder.", new Remedy.RebuildIndex(), failure);

    private static bool IsMarked(string path)
    {
        FileFault.ThrowIfEmpty(path);
        return File.Exists(Path.Join(path, Marker));
    }

    private static void CheckVersion(string path, IndexCommit commit)
    {
        commit.UserData.TryGetValue(LuceneSchema.VersionKey, out string? text);
        if (!int.TryParse(text, CultureInfo.InvariantCulture, out int version))
        {
            throw new InvalidInputException($"{path}: another program wrote this index.", new Remedy.MakeIndex());
        }

        if (version != LuceneSchema.Version)
        {
            string newer = version > LuceneSchema.Version ? " Update Preford, or replace the index." : "";
            throw new InvalidInputException(
                Invariant($"{path}: the index has format {version}, not {LuceneSchema.Version}.{newer}"),
                new Remedy.RebuildIndex());
        }
    }

    // This finds a file that was cut short, without the cost of reading the whole index.
    private static void CheckEndings(IndexCommit commit)
    {
        foreach (string name in commit.FileNames)
        {
            using IndexInput file = commit.Directory.OpenInput(name, IOContext.READ_ONCE);
            CodecUtil.RetrieveChecksum(file);
        }
    }
}
