using System.Buffers;
using Preford.Formats.Files;

namespace Preford.Search.Documents;

/// <summary>Cuts a file into lines, and goes on past one that is too long without holding it in memory.</summary>
internal sealed class LineSplitter(string path, Action<double> progress) : IDisposable
{
    private readonly byte[] _block = new byte[64 * 1024];
    private readonly ArrayBufferWriter<byte> _line = new();
    private ReadOnlyMemory<byte> _unread;
    private InputFile? _file;

    /// <summary>False at the end. The line is null if it is over <see cref="DocumentLimits.Bytes"/>.</summary>
    /// <exception cref="InvalidInputException">The rest of the file cannot be read.</exception>
    public bool TryRead(out byte[]? line)
    {
        _line.ResetWrittenCount();
        long length = 0;
        int end = -1;
        while (end < 0 && (!_unread.IsEmpty || ReadBlock()))
        {
            end = _unread.Span.IndexOf((byte)'\n');
            ReadOnlySpan<byte> part = end < 0 ? _unread.Span : _unread.Span[..end];
            length += part.Length;
            _line.Write(length <= DocumentLimits.Bytes ? part : []);
            _unread = end < 0 ? default : _unread[(end + 1)..];
        }

        line = length <= DocumentLimits.Bytes ? _line.WrittenSpan.ToArray() : null;
        return end >= 0 || length > 0;
    }

    public void Dispose() => _file?.Dispose();

    private bool ReadBlock()
    {
        _file ??= InputFile.Open(path);
        _unread = _block.AsMemory(0, _file.Read(_block));
        progress(_file.FractionRead);
        return !_unread.IsEmpty;
    }
}
