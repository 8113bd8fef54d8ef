using System.Buffers;
using System.Runtime.ExceptionServices;
using Preford.Formats.Files;

namespace Preford.Formats.Text;

/// <summary>Parses one file on all cores, with the result and the first error that a single thread would give.</summary>
/// <remarks>Each thread reads a block, parses it, and waits for its turn to commit it. So it holds one block at most.</remarks>
internal sealed class BlockPipeline
{
    /// <summary>Small enough to stay in a core's cache from reading to committing.</summary>
    public const int DefaultBlockBytes = 512 * 1024;

    private readonly InputFile _file;
    private readonly WorkContext _context;

    private readonly Lock _reading = new();
    private readonly LineBlockReader _blocks;
    private long _blocksRead;

    private readonly object _committing = new();
    private long _blocksCommitted;
    private long _linesCommitted;
    private volatile ExceptionDispatchInfo? _failure;

    private BlockPipeline(InputFile file, WorkContext context, int blockBytes)
    {
        _file = file;
        _context = context;
        _blocks = new(file, blockBytes);
    }

    public static void Run(InputFile file, Func<IBlockParser> createParser, WorkContext context, int blockBytes)
    {
        var pipeline = new BlockPipeline(file, context, blockBytes);
        Cores.For(Environment.ProcessorCount, _ => pipeline.Work(createParser()), context.Cancellation);
        pipeline._failure?.Throw();
    }

    private void Work(IBlockParser parser)
    {
        byte[] buffer = ArrayPool<byte>.Shared.Rent(_blocks.BufferBytes);
        while (Read(buffer) is { } block)
        {
            Commit(block.Failure is null ? Parse(block, buffer, parser) : block, parser);
        }

        ArrayPool<byte>.Shared.Return(buffer);
    }

    private Block? Read(byte[] buffer)
    {
        lock (_reading)
        {
            if (_blocks.Ended || _failure is not null)
            {
                return null;
            }

            var block = new Block(_blocksRead++);
            try
            {
                _context.Cancellation.ThrowIfCancellationRequested();
                return block with { Bytes = _blocks.Read(buffer), FractionRead = _file.FractionRead };
            }
            catch (Exception failure)
            {
                return block with { Failure = failure };
            }
        }
    }

    private static Block Parse(Block block, byte[] buffer, IBlockParser parser)
    {
        try
        {
            var lines = new FieldScanner(buffer, block.Bytes);
            parser.Parse(ref lines);
            return block with { Lines = lines.LineNumber };
        }
        catch (Exception failure)
        {
            return block with { Failure = failure };
        }
    }

    private void Commit(Block block, IBlockParser parser)
    {
        lock (_committing)
        {
            while (_blocksCommitted != block.Index)
            {
                Monitor.Wait(_committing);
            }

            _failure ??= Apply(block, parser) is { } failure ? ExceptionDispatchInfo.Capture(failure) : null;
            _blocksCommitted++;
            Monitor.PulseAll(_committing);
        }
    }

    /// <summary>Adds a block to the result, and returns the first failure in it.</summary>
    private Exception? Apply(Block block, IBlockParser parser)
    {
        if (block.Failure is not (null or BadLineException))
        {
            return block.Failure;
        }

        try
        {
            // The lines before a bad one may conflict with an earlier block, and that fault comes first.
            parser.Commit(_linesCommitted);
            if (block.Failure is BadLineException badLine)
            {
                return badLine.Locate(_file.Name, _linesCommitted);
            }

            _linesCommitted += block.Lines;
            _context.Progress(block.FractionRead);
            return null;
        }
        catch (Exception failure)
        {
            return failure;
        }
    }

    // A failure travels with its block, so that it waits for those of earlier blocks and no thread misses its turn.
    private readonly record struct Block(
        long Index, int Bytes = 0, double FractionRead = 0, int Lines = 0, Exception? Failure = null);
}

/// <summary>One thread's part in reading a file: it parses a block by itself, and then adds it to the shared result.</summary>
internal interface IBlockParser
{
    /// <summary>Parses a block while other parsers do the same. Throws <see cref="BadLineException"/> at a bad line.</summary>
    void Parse(ref FieldScanner lines);

    /// <summary>Adds what was just parsed, up to any bad line. Blocks are committed one at a time, in the file's order.</summary>
    /// <param name="linesBefore">The number of lines in all earlier blocks.</param>
    void Commit(long linesBefore);
}

/// <summary>A fault in a block, found before the number of lines that precede the block is known.</summary>
/// <param name="line">The line's number within the block, from 1.</param>
/// <param name="message">What is wrong and what to do, worded to follow the file's name and the line's number.</param>
internal sealed class BadLineException(int line, string message) : Exception(message)
{
    public InvalidInputException Locate(string file, long linesBefore) => FileFault.At(file, linesBefore + line, Message);
}
