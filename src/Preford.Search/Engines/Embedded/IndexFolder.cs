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

    /// <summary>What the folder's index records, or null if there is none that can be read.</summary>
    public static CommitInfo? Peek(string path)
    {
        try
        {
            if (!IsMarked(path))
            {
                return null;
            }

            using var files = FSDirectory.Open(path);
            var commit = new SegmentInfos();
            commit.Read(files);
            return CommitInfo.Read(path, commit.UserData);
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            return null;
        }
    }

    public static InvalidInputException Damaged(string path, Exception failure) =>
        new($"{path}: the index is damaged. Delete the folder.", new Remedy.RebuildIndex(), failure);

    private static bool IsMarked(string path)
    {
        FileFault.ThrowIfEmpty(path);
        return File.Exists(Path.Join(path, Marker));
    }
}
