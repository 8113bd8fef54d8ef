using Preford.Feedback;
using Preford.Formats.Text;

namespace Preford.Formats.Lolib;

/// <summary>Reads an optional title, n on a line of its own, and then n × n numbers.</summary>
/// <remarks>Rows may wrap. If the first row ends with its line, all must, which finds a ragged row where it is.</remarks>
internal sealed class MatrixReader
{
    private const string Spaces = " \t\u00A0";

    private readonly TextInput _text;
    private readonly NumberReader _numbers;
    private readonly int _size;
    private readonly double[] _cells;
    private int _filled;
    private bool _rowsEndWithLines;
    private long _rowLine;
    private long _lastLine;
    private int _lineCount;
    private (long Line, int Numbers)? _firstUnevenLine;

    private MatrixReader(TextInput text, int size)
    {
        _text = text;
        _numbers = new(text);
        _size = size;
        _cells = GC.AllocateUninitializedArray<double>(size * size);
        _lastLine = text.Line;
    }

    public static MatrixVotes Read(TextInput text)
    {
        var reader = new MatrixReader(text, ReadSize(text));
        while (text.TryReadLine(out var line))
        {
            if (line is not ([] or ['#', ..]))
            {
                reader.ReadLine(line);
            }
        }

        return reader.Finish();
    }

    private static int ReadSize(TextInput text)
    {
        while (text.TryReadLine(out var line))
        {
            if (line.TrimStart('-') is [>= '0' and <= '9', ..] && !line.ToString().Any(char.IsLetter))
            {
                return DenseItems.ReadCount(text, line);
            }
        }

        throw text.FaultOfFile("it has no line with the number of items. Give n on a line of its own, and then n × n numbers.");
    }

    private void ReadLine(ReadOnlySpan<char> line)
    {
        int start = _filled, count = 0;
        foreach (var range in line.SplitAny(Spaces))
        {
            if (line[range] is { IsEmpty: false } word)
            {
                double value = _numbers.Read(word, _text.Line, "a cell");
                if (start + count++ < _cells.Length)
                {
                    _cells[_filled++] = value;
                }
            }
        }

        CheckShape(start, count);
    }

    private void CheckShape(int start, int count)
    {
        int inRow = start % _size;
        _rowLine = inRow == 0 ? _text.Line : _rowLine;
        _lastLine = _text.Line;
        _lineCount++;
        _firstUnevenLine ??= count == _size ? null : (_text.Line, count);
        if (_rowsEndWithLines && start < _cells.Length && inRow + count > _size)
        {
            throw Ragged(_rowLine, inRow == 0 || count < _size ? inRow + count : inRow);
        }

        if (start + count > _cells.Length)
        {
            ThrowIfRagged();
            throw _text.Fault(Invariant($"there are more than {_size} × {_size} numbers. Check the count at the top."));
        }

        _rowsEndWithLines |= _filled == _size;
    }

    private MatrixVotes Finish()
    {
        ThrowIfRagged();
        if (_filled < _cells.Length)
        {
            throw _text.Fault(_lastLine, Invariant($"the matrix ends after {_filled:N0} of its {_size} × {_size} numbers. ")
                + "Check that the file is whole, and the number of items at the top.");
        }

        _numbers.Finish();
        return new([.. Enumerable.Range(1, _size).Select(number => DenseItems.NameOf(number))], _cells);
    }

    // As many lines as rows means a row on each line.
    private void ThrowIfRagged()
    {
        if (_lineCount == _size && _firstUnevenLine is var (line, numbers))
        {
            throw Ragged(line, numbers);
        }
    }

    private InvalidInputException Ragged(long line, int numbers) =>
        _text.Fault(line, Invariant($"the row's length is {numbers}, but there are {_size} items. Give each row {_size}."));
}
