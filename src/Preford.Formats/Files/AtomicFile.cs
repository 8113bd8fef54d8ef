namespace Preford.Formats.Files;

/// <summary>Writes a file so that it is either complete or as it was before.</summary>
internal static class AtomicFile
{
    // As many as Linux follows.
    private const int MaxLinks = 40;

    /// <summary>Refuses a path that cannot be written, so that a command can fail before it does its work.</summary>
    public static void CheckWritable(string path)
    {
        // What exists and is empty may be a pipe, which needs no room beside it.
        if (FindTarget(path) is { } target && target is not { Exists: true, Length: 0 })
        {
            string temporary = TemporaryBeside(target);
            Open(path, temporary, FileMode.CreateNew).Dispose();
            File.Delete(temporary);
        }
    }

    /// <summary>
    /// Replaces the file with what <paramref name="write"/> writes, gzipped if the path ends in <c>.gz</c>. A link is followed.
    /// A device, a pipe or standard output (<c>-</c>) cannot be replaced, and is written directly.
    /// </summary>
    public static void Write(string path, Action<Stream> write)
    {
        if (FindTarget(path) is not { } target)
        {
            Fill(path, OpenDevice(path), write);
            return;
        }

        if (target.Exists)
        {
            // Opening it changes nothing, refuses a read-only file, and is the one portable way to recognise a named pipe.
            using var existing = Open(path, target.FullName, FileMode.Open);
            if (!existing.CanSeek)
            {
                Fill(path, existing, write);
                return;
            }
        }

        Replace(path, target, write);
    }

    private static void Replace(string path, FileInfo target, Action<Stream> write)
    {
        string temporary = TemporaryBeside(target);
        using var file = Open(path, temporary, FileMode.CreateNew);

        // A process that exits while the writer is blocked unwinds nothing.
        EventHandler remove = (_, _) => File.Delete(temporary);
        AppDomain.CurrentDomain.ProcessExit += remove;
        try
        {
            if (target.Exists && !OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(temporary, target.UnixFileMode);
            }

            // This second handle outlives the stream, which the writer is free to close.
            using (var handle = File.OpenHandle(temporary, FileMode.Open, FileAccess.Write, FileShare.ReadWrite))
            {
                Fill(path, file, write);
                RandomAccess.FlushToDisk(handle);
            }

            File.Move(temporary, target.FullName, overwrite: true);
        }
        catch
        {
            File.Delete(temporary);
            throw;
        }
        finally
        {
            AppDomain.CurrentDomain.ProcessExit -= remove;
        }
    }

    private static void Fill(string path, Stream destination, Action<Stream> write)
    {
        using (destination)
        {
            if (Gzip.HasExtension(path))
            {
                Gzip.Compress(destination, write);
            }
            else
            {
                write(destination);
            }
        }
    }

    /// <summary>The file at the end of the path's links, or null if the path leads to a device or an open descriptor.</summary>
    private static FileInfo? FindTarget(string path)
    {
        FileFault.ThrowIfEmpty(path);
        if (IsStandardOutput(path))
        {
            return null;
        }

        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new InvalidInputException($"{path}: it names a folder. Give the name of a file to write.");
        }

        try
        {
            var file = new FileInfo(path);
            for (int links = 0; links <= MaxLinks; links++)
            {
                if (IsDevice(file))
                {
                    return null;
                }

                if (file.LinkTarget is not { } next)
                {
                    return file;
                }

                file = new(Path.Combine(file.DirectoryName!, next));
            }
        }
        catch (Exception failure) when (FileFault.Covers(failure))
        {
            throw FileFault.Writing(path, failure);
        }

        throw new InvalidInputException($"{path}: its links lead in a circle. Choose another path.");
    }

    private static bool IsStandardOutput(string path) => path is "-" or "/dev/stdout" or "/dev/fd/1";

    private static bool IsDevice(FileInfo file) => OperatingSystem.IsWindows()
        ? file.FullName.StartsWith(@"\\.\", StringComparison.Ordinal)
        : file.Exists && file.FullName.Split('/') is ["", "proc", ..] or ["", "dev", not "shm", ..];

    private static Stream OpenDevice(string path) =>
        IsStandardOutput(path) ? Console.OpenStandardOutput() : Open(path, path, FileMode.Append);

    // The name is hidden, so that what a killed process leaves in a folder of runs is not taken for a run.
    private static string TemporaryBeside(FileInfo target) =>
        Path.Combine(target.DirectoryName!, $".preford-{Guid.NewGuid():N}.tmp");

    private static FileStream Open(string givenPath, string actualPath, FileMode mode)
    {
        try
        {
            return new(actualPath, mode, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception failure) when (FileFault.Covers(failure))
        {
            throw FileFault.Writing(givenPath, failure);
        }
    }
}
