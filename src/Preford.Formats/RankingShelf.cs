using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Preford.Formats;

/// <summary>A temporary file that takes the finished rankings of large runs, so that they need no memory.</summary>
/// <remarks>
/// Reading a packed ranking back costs far less than parsing its lines again, and also works for pipes and gzip. The file loses
/// its name once it is open, so it goes when the process does. One thread at a time may put, and any number may take.
/// </remarks>
internal sealed class RankingShelf : IDisposable
{
    private const long SpareDiskBytes = 1L << 30, BytesBetweenChecks = 16 << 20, BytesBetweenCollections = 8 << 20;

    private FileStream? _stream;
    private SafeFileHandle? _file;
    private long _kept, _length, _checkedUpTo, _passed;
    private bool _hasFailed;

    public string Folder { get; init; } = Path.GetTempPath();

    /// <summary>The first so many bytes of rankings stay in memory, so small runs make no file.</summary>
    public long BytesInMemory { get; init; } = 16 << 20;

    /// <summary>A smaller ranking is not worth a call of the operating system.</summary>
    public int FewestBytes { get; init; } = 1024;

    /// <summary>Writes a ranking's arrays. Returns null if it is to stay in memory, as it does when the disk fails.</summary>
    public Place? TryPut(ReadOnlySpan<byte> ids, ReadOnlySpan<int> ends, ReadOnlySpan<double> scores)
    {
        var place = new Place(_length, scores.Length, ids.Length);
        if (_hasFailed || place.Bytes < FewestBytes || (_kept += place.Bytes) <= BytesInMemory)
        {
            return null;
        }

        NoteGarbage(place.Bytes);
        using var packed = new Scratch<byte>(place.Bytes);
        MemoryMarshal.AsBytes(scores).CopyTo(packed.Span);
        MemoryMarshal.AsBytes(ends).CopyTo(packed.Span[place.EndsStart..]);
        ids.CopyTo(packed.Span[place.IdsStart..]);
        _hasFailed = !TryAppend(packed.Span);
        return _hasFailed ? null : place;
    }

    public (byte[] Ids, int[] Ends, double[] Scores) Take(Place place)
    {
        NoteGarbage(place.Bytes);
        using var packed = new Scratch<byte>(place.Bytes);
        for (int filled = 0, read; filled < place.Bytes; filled += read)
        {
            read = RandomAccess.Read(_file!, packed.Span[filled..], place.Offset + filled);
            if (read == 0)
            {
                throw new IOException($"A temporary file in {Folder} was cut short.");
            }
        }

        return (
            packed.Span[place.IdsStart..].ToArray(),
            MemoryMarshal.Cast<byte, int>(packed.Span[place.EndsStart..place.IdsStart]).ToArray(),
            MemoryMarshal.Cast<byte, double>(packed.Span[..place.EndsStart]).ToArray());
    }

    public void Dispose() => _stream?.Dispose();

    /// <summary>Every ranking that passes is soon garbage, of which the collector by itself allows 100 MiB and more.</summary>
    private void NoteGarbage(int bytes)
    {
        long passed = Interlocked.Add(ref _passed, bytes);
        if (passed / BytesBetweenCollections > (passed - bytes) / BytesBetweenCollections)
        {
            GC.Collect(generation: 0);
        }
    }

    private bool TryAppend(ReadOnlySpan<byte> bytes)
    {
        try
        {
            // The command's own output may go to the same disk, and must still fit.
            if (_length >= _checkedUpTo)
            {
                _checkedUpTo = _length + BytesBetweenChecks;
                if (new DriveInfo(Folder).AvailableFreeSpace < SpareDiskBytes + 2 * _length)
                {
                    return false;
                }
            }

            RandomAccess.Write(_file ??= Create(), bytes, _length);
            _length += bytes.Length;
            return true;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return false;
        }
    }

    private SafeFileHandle Create()
    {
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            Share = FileShare.Delete,
            BufferSize = 0,
        };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        string path = Path.Join(Folder, $"preford-{Path.GetRandomFileName()}");
        _stream = new(path, options);
        File.Delete(path);
        return _stream.SafeFileHandle;
    }

    /// <summary>Where a ranking is in the file: its scores, then the ends of its ids, and then the ids.</summary>
    internal readonly record struct Place(long Offset, int Count, int IdBytes)
    {
        public int EndsStart => Count * sizeof(double);

        public int IdsStart => EndsStart + Count * sizeof(int);

        public int Bytes => IdsStart + IdBytes;
    }
}
