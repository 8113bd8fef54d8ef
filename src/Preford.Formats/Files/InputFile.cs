using System.Text;
using System.Text.Unicode;

namespace Preford.Formats.Files;

/// <summary>A file, a pipe or standard input, read once as UTF-8 whatever its compression and encoding.</summary>
internal sealed class InputFile : IDisposable
{
    public const string StandardInputPath = "-";

    private const int PeekedBytes = 64 * 1024;

    private readonly Stream _bytes;
    private readonly long _size;
    private readonly RepetitionGuard _repetition;
    private Stream? _text;
    private ReadOnlyMemory<byte> _peeked;

    /// <summary>Takes over <paramref name="bytes"/>, and calls it <paramref name="name"/> in messages.</summary>
    public InputFile(string name, Stream bytes)
    {
        Name = name;
        _bytes = bytes;
        _repetition = new(name);
        _size = bytes.CanSeek ? bytes.Length : 0;
    }

    public string Name { get; }

    /// <summary>How much has been read, from 0 to 1. It stays 0 where the size is unknown.</summary>
    public double FractionRead => _size == 0 ? 0 : Math.Min(1, (double)_bytes.Position / _size);

    /// <summary>What messages call a path.</summary>
    public static string NameOf(string path) => path == StandardInputPath ? "stdin" : path;

    /// <summary>A copy of the one or more paths that a caller gave.</summary>
    public static string[] CheckPaths(IEnumerable<string> paths)
    {
        ArgumentNullException.ThrowIfNull(paths);
        string[] all = [.. paths.Select(path => path ?? throw new ArgumentNullException(nameof(paths), "A path is null."))];
        Array.ForEach(all, FileFault.ThrowIfEmpty);
        return all.Length > 0 ? all : throw new InvalidInputException("No path is given. Name at least one file.");
    }

    public static InputFile Open(string path)
    {
        ThrowIfNotAFile(path);
        try
        {
            return new(NameOf(path), path == StandardInputPath
                ? Console.OpenStandardInput()
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete));
        }
        catch (Exception failure) when (FileFault.Covers(failure))
        {
            throw FileFault.Reading(path, failure);
        }
    }

    /// <summary>The bytes on disk, or 0 for a pipe. It does not open the file, since that would disturb a pipe.</summary>
    public static long SizeOf(string path)
    {
        ThrowIfNotAFile(path);
        try
        {
            return path == StandardInputPath ? 0 : new FileInfo(path).Length;
        }
        catch (Exception failure) when (FileFault.Covers(failure))
        {
            throw FileFault.Reading(path, failure);
        }
    }

    /// <summary>The files and folders in a folder that are not hidden, in byte order of their names.</summary>
    public static FileSystemInfo[] VisibleEntries(string folder)
    {
        try
        {
            var visible = new DirectoryInfo(folder).EnumerateFileSystemInfos()
                .Where(entry => !entry.Name.StartsWith('.') && !entry.Attributes.HasFlag(FileAttributes.Hidden));
            return [.. visible.OrderBy(entry => entry.Name, ByteOrder.Instance)];
        }
        catch (Exception failure) when (FileFault.Covers(failure))
        {
            throw FileFault.Reading(folder, failure);
        }
    }

    /// <summary>The whole of a small text. The limit is on its size as UTF-8, after decompression.</summary>
    public static string ReadText(string path, int maxBytes)
    {
        ReadOnlySpan<byte> bytes = ReadBytes(path, maxBytes);
        return Utf8.IsValid(bytes) && !bytes.Contains((byte)0)
            ? Encoding.UTF8.GetString(bytes)
            : throw new InvalidInputException(
                $"{NameOf(path)}: it is not UTF-8 text. Check that it is the right file, and save it as UTF-8.");
    }

    /// <summary>As <see cref="ReadText(string, int)"/>, but not yet decoded, for a format that names its own encoding.</summary>
    public static ReadOnlySpan<byte> ReadBytes(string path, int maxBytes)
    {
        using var file = Open(path);
        using MemoryStream text = file.ReadAll(maxBytes);
        return text.GetBuffer().AsSpan(0, (int)text.Length);
    }

    /// <summary>All that is left to read. The limit is on its size after decompression.</summary>
    public MemoryStream ReadAll(int maxBytes)
    {
        var all = new MemoryStream();
        byte[] chunk = new byte[16 * 1024];
        for (int read; (read = Fill(chunk)) > 0;)
        {
            if (all.Length + read > maxBytes)
            {
                throw new InvalidInputException(
                    Invariant($"{Name}: it is over the limit of {maxBytes:N0} bytes. Check that it is the right file."));
            }

            all.Write(chunk, 0, read);
        }

        all.Position = 0;
        return all;
    }

    /// <summary>The first bytes of a text of which nothing has been read. They stay unread.</summary>
    public ReadOnlySpan<byte> Peek()
    {
        byte[] start = new byte[PeekedBytes];
        _peeked = start.AsMemory(0, Fill(start));
        return _peeked.Span;
    }

    /// <summary>Fills the buffer, unless the text ends first. Returns the number of bytes.</summary>
    public int Read(Span<byte> buffer)
    {
        int read = Fill(buffer);
        _repetition.Add(buffer[..read]);
        return read;
    }

    public void Dispose() => (_text ?? _bytes).Dispose();

    private int Fill(Span<byte> buffer)
    {
        int peeked = Math.Min(_peeked.Length, buffer.Length);
        _peeked.Span[..peeked].CopyTo(buffer);
        _peeked = _peeked[peeked..];
        return peeked + ReadText(buffer[peeked..]);
    }

    private int ReadText(Span<byte> buffer)
    {
        try
        {
            _text ??= TextEncodings.ToUtf8(Gzip.Decompress(_bytes));
            return _text.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        }
        catch (InvalidDataException failure)
        {
            throw new InvalidInputException($"{Name}: the gzip data is cut short or damaged. Copy or make it again.", failure);
        }
        catch (DecoderFallbackException failure)
        {
            throw new InvalidInputException(
                $"{Name}: it starts as UTF-16 or UTF-32 text, but is cut short or damaged. Save it again as UTF-8.", failure);
        }
        catch (Exception failure) when (FileFault.Covers(failure))
        {
            throw FileFault.Reading(Name, failure);
        }
    }

    private static void ThrowIfNotAFile(string path)
    {
        FileFault.ThrowIfEmpty(path);
        if (path != StandardInputPath && Directory.Exists(path))
        {
            throw new InvalidInputException($"{path}: it is a folder. Give a file.");
        }
    }
}
