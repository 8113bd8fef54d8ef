using System.Diagnostics;
using System.Text;
using System.Text.Json;
using Preford.Formats.Files;
using Preford.Formats.Text;
using Preford.Studies;

namespace Preford.Judges;

/// <summary>A header, and then a line of JSON for each answer. Lines are only ever added, each by one write.</summary>
/// <remarks>
/// A line is with the system before its answer is used, so killing the process loses none. Waiting for the disk is slower,
/// and is done at most once a second.
/// </remarks>
internal sealed class JournalFile : IDisposable
{
    public const int Version = 1;

    private const string Format = "preford-journal";

    private static readonly byte[] Header = QuestionJson.Line(json =>
    {
        json.WriteString("format", Format);
        json.WriteNumber("version", Version);
    });

    private static readonly Remedy OtherJournal = new Remedy.NameJournal();

    private readonly string _path;
    private readonly FileStream? _file;
    private long _synced;

    /// <summary>Reads the file. Unless it is only to be read, it is made if it is missing, and locked.</summary>
    public JournalFile(string path, bool isReadOnly)
    {
        _path = path;
        if (isReadOnly && !File.Exists(path))
        {
            return;
        }

        try
        {
            _file = isReadOnly
                ? File.OpenRead(path)
                : new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
            Load(_file);
        }
        catch (Exception failure)
        {
            _file?.Dispose();
            if (!FileFault.Covers(failure))
            {
                throw;
            }

            throw FileFault.Writing(path, failure);
        }
    }

    /// <summary>The answers that were in the file, by key, less those that were withdrawn.</summary>
    public Dictionary<string, Answer> Earlier { get; } = [];

    public void Add(string key, JudgeTag judge, Question question, Answer answer) => Append(json =>
    {
        json.WriteString("key", key);
        json.WriteString("judge", $"{judge}");
        Array.ForEach(QuestionJson.PartsOf(question), one => json.WriteString(one.Name, one.Part.Id));
        if (!answer.Settles(question))
        {
            json.WriteString("missing", answer.IsSkipped ? "skipped" : "unreadable");
        }
        else if (question.Rival is null)
        {
            json.WriteNumber("grade", answer.Grade!.Value);
        }
        else
        {
            json.WriteString("winner", JsonNames.Of(answer.Winner!.Value));
        }

        if (answer.InputTokens + answer.OutputTokens > 0)
        {
            json.WriteNumber("inputTokens", answer.InputTokens);
            json.WriteNumber("outputTokens", answer.OutputTokens);
        }
    });

    public void Withdraw(string key) => Append(json => json.WriteString("withdrawn", key));

    /// <summary>A journal without an answer is not left behind.</summary>
    public void Dispose()
    {
        using FileStream? file = _file;
        if (file is { CanWrite: true })
        {
            bool isEmpty = file.Length == Header.Length;
            file.Flush(flushToDisk: true);
            file.Dispose();
            if (isEmpty)
            {
                File.Delete(_path);
            }
        }
    }

    private static Answer AnswerOf(JsonField line) => new()
    {
        Grade = line.Optional("grade")?.Number(-Limits.Magnitude, Limits.Magnitude),
        Winner = line.Optional("winner")?.OneOf<Winner>(),
        IsSkipped = line.Optional("missing")?.Text() == "skipped",
        IsReused = true,
    };

    private void Append(Action<Utf8JsonWriter> writeMembers)
    {
        if (_file is { CanWrite: true })
        {
            _file.Write(QuestionJson.Line(writeMembers));
            if (Stopwatch.GetElapsedTime(_synced).TotalSeconds > 1)
            {
                _file.Flush(flushToDisk: true);
                _synced = Stopwatch.GetTimestamp();
            }
        }
    }

    private void Load(FileStream file)
    {
        if (!file.CanSeek || file.Length > Array.MaxLength)
        {
            throw new InvalidInputException($"{_path}: it is not an ordinary file of less than 2 GB. Name another journal.");
        }

        byte[] bytes = new byte[file.Length];
        file.ReadExactly(bytes);
        (int number, int kept) = (0, 0);
        foreach (Range range in bytes.AsSpan().Split((byte)'\n'))
        {
            string line = Encoding.UTF8.GetString(bytes.AsSpan(range));

            // A write that was cut short leaves part of a last line. A file that is no journal is never cut.
            bool isLast = range.End.Value == bytes.Length;
            if (isLast && (number == 0 ? Header.AsSpan().StartsWith(bytes) : AnswerJson.Read(line) is null))
            {
                break;
            }

            Read(line, ++number);
            kept = Math.Min(bytes.Length, range.End.Value + 1);
        }

        if (file.CanWrite)
        {
            file.SetLength(kept);
            file.Position = kept;
            file.Write(kept == 0 ? Header : bytes[kept - 1] == '\n' ? [] : "\n"u8);
        }
    }

    private void Read(string line, int number)
    {
        if (number > 1 && string.IsNullOrWhiteSpace(line))
        {
            return;
        }

        if (AnswerJson.Read(line) is null)
        {
            throw number == 1
                ? new InvalidInputException($"{_path}: it is not a journal of answers. {OtherJournal.Text}")
                : FileFault.At(_path, number, $"{Excerpt.Quoted(line)} is not a JSON object. Delete that line.");
        }

        JsonField.Read(line, Invariant($"{_path}:{number}"), root =>
        {
            if (number == 1)
            {
                root.CheckHeader(Format, Version, "a journal of answers", OtherJournal);
            }
            else if (root.Optional("withdrawn") is { } key)
            {
                Earlier.Remove(key.Text());
            }
            else if (root.Optional("format") is null)
            {
                Earlier[root["key"].Text()] = AnswerOf(root);
            }

            return 0;
        });
    }
}
