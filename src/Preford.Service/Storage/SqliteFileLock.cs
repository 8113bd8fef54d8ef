using Microsoft.Win32.SafeHandles;

namespace Preford.Service.Storage;

/// <summary>Keeps a second service off an SQLite file. The system frees the lock when its process ends or crashes.</summary>
/// <remarks>SQLite's own exclusive mode would keep out backups too.</remarks>
internal sealed class SqliteFileLock(SafeFileHandle beside, SafeFileHandle? file) : IDisposable
{
    // EWOULDBLOCK on Linux and on macOS, and a sharing violation on Windows.
    private static readonly int[] Held = [11, 35, unchecked((int)0x80070020)];

    /// <param name="realPath">The file's path, with every symbolic link resolved.</param>
    public static SqliteFileLock Take(string realPath)
    {
        // This file is never deleted: two services could then lock two files of one name.
        SafeFileHandle beside = Lock($"{realPath}-lock", FileAccess.ReadWrite);
        try
        {
            // Locking the database too finds a service that has it through a hard link or a mount. Only on Linux's local
            // disks does that leave SQLite's own locks alone.
            bool isSafe = OperatingSystem.IsLinux() && new DriveInfo(realPath).DriveType is DriveType.Fixed or DriveType.Ram;
            return new(beside, isSafe ? Lock(realPath, FileAccess.Read) : null);
        }
        catch
        {
            beside.Dispose();
            throw;
        }

        SafeFileHandle Lock(string path, FileAccess access)
        {
            try
            {
                return File.OpenHandle(path, FileMode.OpenOrCreate, access, FileShare.None);
            }
            catch (IOException failure) when (Held.Contains(failure.HResult))
            {
                throw new IOException(
                    $"Another process is already serving {realPath}, and SQLite serves only one. "
                    + "Stop it, give another --db, or use PostgreSQL for several replicas.",
                    failure);
            }
        }
    }

    /// <summary>Call it after the last connection has closed: closing a file drops the process's other locks on it.</summary>
    public void Dispose()
    {
        file?.Dispose();
        beside.Dispose();
    }
}
