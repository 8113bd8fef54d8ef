using System.Buffers;
using System.Text;
using Preford.Formats.Files;
using Preford.Formats.Tables;

namespace Preford.Formats.Text;

/// <summary>A file as characters, whose start can be looked at before it is read. Every line ends in LF.</summary>
/// <remarks>
/// A workbook, a Parquet file or JSON records come as the lines of a <see cref="TableText"/>. A line that is not text, or is
/// too long, is refused once all the lines before it have been read.
/// </remarks>
internal sealed class TextInput : TextReader
{
    private readonly InputFile _file;
    private readonly WorkContext _context;
    private readonly LineBlockReader _blocks;
    private readonly LineDecoder _decoder = new();
    private readonly TableText? _table;
    private byte[] _bytes;
    private char[] _chars = [];
    private int _position;
    private int _length;
    private long _linesDecoded;
    private InvalidInputException? _fault;

    public TextInput(InputFile file, WorkContext context)
    {
        _file = file;
        _context = context;
        _table = TableText.Of(file, context);
        _blocks = new(_table?.Open() ?? file, FileLimits.WideLineBytes, FileLimits.WideLineBytes);
        _bytes = ArrayPool<byte>.Shared.Rent(_blocks.BufferBytes);
    }

    public string Name => _file.Name;

    public ColumnMap Columns => _context.Columns;

    /// <summary>What stands between cells, unless the file is plain text, which may have any separator.</summary>
    public char? Separator => _table is null ? null : TableText.Separator;

    public double FractionRead => _file.FractionRead;

    /// <summary>The number of the last line that <see cref="TryReadLine"/> gave, from 1.</summary>
    public long Line { get; private set; }

    /// <summary>The next whole lines, which stay unread: at first, about a megabyte. They stop at a bad line.</summary>
    public ReadOnlySpan<char> Ahead
    {
        get
        {
            while (_position == _length && _fault is null && !_blocks.Ended)
            {
                DecodeBlock();
            }

            return _chars.AsSpan(_position.._length);
        }
    }

    /// <summary>The next line without its padding, valid until the next read.</summary>
    public bool TryReadLine(out ReadOnlySpan<char> line)
    {
        line = Ahead;
        if (line.IsEmpty)
        {
            ThrowIfBadLineAhead();
            return false;
        }

        int end = line.IndexOf('\n');
        line = line[..end].Trim();
        _position += end + 1;
        Line++;
        return true;
    }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        var ahead = Ahead;
        int count = Math.Min(ahead.Length, buffer.Length);
        ahead[..count].CopyTo(buffer);
        _position += count;
        return count;
    }

    /// <summary>Throws if a bad line cuts <see cref="Ahead"/> short. Call it after reading the last character.</summary>
    public void ThrowIfBadLineAhead()
    {
        if (_fault is not null)
        {
            throw _fault;
        }
    }

    /// <summary>The line or row of the file that a line of the text came from.</summary>
    public long PlaceOf(long line) => _table?.PlaceOf(line) ?? line;

    /// <summary>The name of the list, if a column holds one value of a list in JSON.</summary>
    public string? ListOf(string column) => _table?.Lists.GetValueOrDefault(column);

    public InvalidInputException Fault(string message) => Fault(PlaceOf(Line), message);

    public InvalidInputException Fault(long line, string message) => new(Located(line, message));

    public InvalidInputException FaultOfFile(string message) => new($"{Name}: {message}");

    public InvalidInputException FaultOfFile(string problem, Remedy remedy) => new($"{Name}: {problem}", remedy);

    public void Warn(long line, string message) => _context.Warn(Located(line, message));

    public void WarnOfFile(string message) => _context.Warn($"{Name}: {message}");

    public void WarnOfFile(string problem, Remedy remedy) => _context.OnWarning(new($"{Name}: {problem}", remedy));

    protected override void Dispose(bool disposing)
    {
        if (disposing && _bytes.Length > 0)
        {
            ArrayPool<byte>.Shared.Return(_bytes);
            _bytes = [];
        }

        base.Dispose(disposing);
    }

    private string Located(long line, string message) => Invariant($"{Name}:{line}: {message}");

    private void DecodeBlock()
    {
        _context.Cancellation.ThrowIfCancellationRequested();
        var block = _bytes.AsSpan(0, _blocks.Read(_bytes));
        _context.Progress(FractionRead);
        Buffers.Reserve(ref _chars, block.Length + 1);

        Encoding before = _decoder.Encoding;
        var (validBytes, fault) = FirstFault(block);
        if (_decoder.Encoding != before && fault is null)
        {
            WarnOfFile("it is not UTF-8, and is read as Windows-1252. If its letters come out wrong, save it as UTF-8.");
        }

        int wholeLines = fault is null ? block.Length : block[..validBytes].LastIndexOfAny("\r\n"u8) + 1;
        _position = 0;
        _length = NormaliseLineEnds(_chars, _decoder.Encoding.GetChars(block[..wholeLines], _chars));
        _linesDecoded += _chars.AsSpan(0, _length).Count('\n');
        _fault = fault is null ? null : Fault(PlaceOf(_linesDecoded + 1), fault);
    }

    /// <summary>The number of valid bytes at the start of a block, and the error after them, if any.</summary>
    private (int ValidBytes, string? Fault) FirstFault(ReadOnlySpan<byte> block)
    {
        int control = block.IndexOfAny(PlainText.ControlBytes);
        var text = control < 0 ? block : block[..control];

        // A block is no longer than the limit, but for the part of its first line that came before.
        if ((text.IndexOfAny("\r\n"u8) is >= 0 and int end ? end : text.Length) > FileLimits.WideLineBytes)
        {
            return (0, PlainText.TooLong(FileLimits.WideLineBytes));
        }

        var (valid, fault) = _decoder.Check(text);
        return (valid, fault ?? (control < 0 ? null : PlainText.NotText(block[control])));
    }

    /// <summary>Ends every line in LF, and drops the byte-order marks of joined files. Returns the new length.</summary>
    private static int NormaliseLineEnds(Span<char> text, int length)
    {
        int kept = text[..length].IndexOfAny('\r', '\uFEFF') is >= 0 and int first ? first : length;
        for (int i = kept; i < length; i++)
        {
            char next = text[i];
            if (next != '\uFEFF' && !(next == '\r' && i + 1 < length && text[i + 1] == '\n'))
            {
                text[kept++] = next == '\r' ? '\n' : next;
            }
        }

        if (kept > 0 && text[kept - 1] != '\n')
        {
            text[kept++] = '\n';
        }

        return kept;
    }
}
