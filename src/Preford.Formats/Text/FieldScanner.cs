using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text.Unicode;

namespace Preford.Formats.Text;

/// <summary>Walks the lines of a block, and splits each one at ASCII white space.</summary>
/// <remarks>A line ends at LF, CRLF or CR. Blank lines, and those whose first field starts with #, are passed over.</remarks>
internal ref struct FieldScanner
{
    /// <summary>The room that the scanner needs after the text, so that it can always look at a whole window.</summary>
    public const int PaddingBytes = WindowBytes;

    // All fields are counted, but only the first few can be looked at.
    private const int KeptEdges = 2 * 8;

    private const int EdgesAtOnce = 4;

    private const int WindowBytes = 64;

    private readonly ReadOnlySpan<byte> _text;
    private readonly int _firstControlByte;
    private readonly bool _isValidUtf8;
    private Edges _edges;
    private int _lineStart;
    private int _lineEnd;
    private int _next;

    /// <summary>Scans the first <paramref name="length"/> bytes, and overwrites the padding that follows them.</summary>
    public FieldScanner(Span<byte> buffer, int length)
    {
        buffer.Slice(length, PaddingBytes).Fill((byte)'\n');
        _text = buffer[..(length + PaddingBytes)];
        _firstControlByte = _text.IndexOfAny(PlainText.ControlBytes) is >= 0 and int found ? found : int.MaxValue;
        _isValidUtf8 = Utf8.IsValid(_text);
        Length = length;
    }

    /// <summary>The bytes in the block.</summary>
    public int Length { get; }

    /// <summary>The current line's number within the block, from 1. At the end, it is the number of lines.</summary>
    public int LineNumber { get; private set; }

    public int FieldCount { get; private set; }

    public readonly ReadOnlySpan<byte> Line => _text[_lineStart.._lineEnd];

    private static ReadOnlySpan<byte> ByteOrderMark => [0xEF, 0xBB, 0xBF];

    public readonly ReadOnlySpan<byte> this[int field]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _text[_edges[2 * field].._edges[2 * field + 1]];
    }

    /// <summary>Moves to the next line that holds data.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MoveNext()
    {
        while (_next < Length)
        {
            // Files that were joined end to end keep their marks.
            while (_text[_next] == ByteOrderMark[0] && _text[_next..].StartsWith(ByteOrderMark))
            {
                _next += ByteOrderMark.Length;
            }

            LineNumber++;
            SplitLine();
            if (_lineEnd > _firstControlByte || _lineEnd - _lineStart > FileLimits.LineBytes)
            {
                throw NotALine();
            }

            _next = _lineEnd + (_text[_lineEnd] == '\r' && _text[_lineEnd + 1] == '\n' ? 2 : 1);
            if (FieldCount > 0 && _text[_edges[0]] != '#')
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A field that has to be valid UTF-8. Fields that are ignored need not be.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ReadOnlySpan<byte> Id(int field) =>
        _isValidUtf8 || Utf8.IsValid(this[field]) ? this[field] : throw NotUtf8(field);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool TryParse(int field, out double value) =>
        Number.TryParsePadded(_text[_edges[2 * field]..], _edges[2 * field + 1] - _edges[2 * field], out value);

    public readonly bool IsNumber(int field) => TryParse(field, out _);

    public readonly BadLineException Fault(string message) => new(LineNumber, message);

    // A field starts or ends wherever a byte is of another kind than the one before it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SplitLine()
    {
        _lineStart = _next;
        int edgeCount = 0;
        ulong fieldBefore = 0;
        for (int window = _lineStart; ; window += WindowBytes)
        {
            var (spaces, lineEnds) = Classify(_text.Slice(window, WindowBytes));
            ulong inLine = (lineEnds - 1) & ~lineEnds;
            ulong inField = ~spaces & inLine;
            ulong edges = inField ^ (inField << 1 | fieldBefore);
            KeepEdges(edges, window, edgeCount);
            edgeCount += BitOperations.PopCount(edges);
            if (lineEnds != 0)
            {
                _lineEnd = window + BitOperations.TrailingZeroCount(lineEnds);
                FieldCount = edgeCount >> 1;
                return;
            }

            fieldBefore = inField >> (WindowBytes - 1);
        }
    }

    // Positions written past the last edge mean nothing, and cost less than a branch for each edge.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void KeepEdges(ulong edges, int window, int kept)
    {
        for (; edges != 0 && kept < KeptEdges; kept += EdgesAtOnce)
        {
            var slots = ((Span<int>)_edges).Slice(kept, EdgesAtOnce);
            slots[0] = window + TakeLowestBit(ref edges);
            slots[1] = window + TakeLowestBit(ref edges);
            slots[2] = window + TakeLowestBit(ref edges);
            slots[3] = window + TakeLowestBit(ref edges);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int TakeLowestBit(ref ulong bits)
    {
        int position = BitOperations.TrailingZeroCount(bits);
        bits &= bits - 1;
        return position;
    }

    /// <summary>One bit for each byte. Control bytes count as white space, since a line that has one is refused.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (ulong Spaces, ulong LineEnds) Classify(ReadOnlySpan<byte> window)
    {
        var bytes = Vector512.Create(window);
        var spaces = Vector512.LessThanOrEqual(bytes, Vector512.Create((byte)' '));
        var lineFeeds = Vector512.Equals(bytes, Vector512.Create((byte)'\n'));
        var returns = Vector512.Equals(bytes, Vector512.Create((byte)'\r'));
        return (spaces.ExtractMostSignificantBits(), (lineFeeds | returns).ExtractMostSignificantBits());
    }

    private readonly BadLineException NotALine() => Fault(_firstControlByte < _lineEnd
        ? PlainText.NotText(_text[_firstControlByte])
        : PlainText.TooLong(FileLimits.LineBytes));

    private readonly BadLineException NotUtf8(int field) =>
        Fault($"the id {Excerpt.Quoted(this[field])} is not valid UTF-8. Save the file as UTF-8.");

    /// <summary>Where each kept field starts, and where it ends.</summary>
    [InlineArray(KeptEdges + EdgesAtOnce)]
    private struct Edges
    {
        private int _first;
    }
}
