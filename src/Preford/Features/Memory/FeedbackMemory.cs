using System.Buffers.Binary;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Preford.Rankings;

namespace Preford.Features;

/// <summary>What feedback has said of items, of a query's items, and of a user's items and tastes, offered as signals.</summary>
/// <remarks>
/// For each key it keeps the clicks c, and the clicks e that its positions alone would have earned on the same pages. A key's
/// signal is log((c + a) ÷ (e + a)). Queries and users are known only by keyed hashes. It is safe to share between threads.
/// </remarks>
internal sealed class FeedbackMemory
{
    public const int DefaultSize = 1_000_000, KeyBytes = 16;

    // The a of the formula.
    private const double Prior = 4;

    // Counts halve over this many pages with feedback.
    private const double HalfLife = 100_000;

    // Fading is done by making new counts larger. Past this factor, all are scaled back.
    private const double LargestUnit = 1024;

    private readonly Lock _gate = new();
    private readonly byte[] _key;
    private readonly int _size;
    private readonly CountTable _items = new();
    private readonly Dictionary<ulong, CountTable> _queries = [], _users = [];
    private readonly PositionRates _rates = new();
    private GainScale _scale;
    private double _unit = 1;

    /// <param name="key">The key of the hashes, of <see cref="KeyBytes"/> bytes.</param>
    /// <param name="size">The most keys to hold.</param>
    public FeedbackMemory(byte[] key, int size = DefaultSize) => (_key, _size) = (key, size);

    private FeedbackMemory(FeedbackMemory other)
        : this(other._key, other._size)
    {
        (_items, _rates, _scale, _unit, Count) = (new(other._items), other._rates.Copy(), other._scale, other._unit, other.Count);
        _queries = other._queries.ToDictionary(query => query.Key, query => new CountTable(query.Value));
        _users = other._users.ToDictionary(user => user.Key, user => new CountTable(user.Value));
    }

    private FeedbackMemory(JsonField root)
        : this(ReadKey(root["key"]), (int)root["size"].Whole(1, Limits.MemorySize))
    {
        root.AllowOnly("key", "size", "unit", "values", "gains", "views", "items", "queries", "users");
        (_unit, _scale, _rates) = (root["unit"].Number(1, 2 * LargestUnit), GainScale.Read(root), PositionRates.Read(root));
        (_items, _queries, _users) = (CountTable.Read(root["items"]), ReadOwners(root["queries"]), ReadOwners(root["users"]));
        Count = Tables.Sum(table => table.Count);
    }

    /// <summary>The key of its hashes, in hexadecimal digits.</summary>
    public string Key => Convert.ToHexStringLower(_key);

    /// <summary>The most keys that it may hold.</summary>
    public int Size => _size;

    /// <summary>How many keys it holds.</summary>
    public int Count { get; private set; }

    private IEnumerable<CountTable> Tables => _queries.Values.Concat(_users.Values).Append(_items);

    public static int CheckSize(int size) => size is >= 100 and <= Limits.MemorySize
        ? size
        : throw new InvalidInputException(
            Invariant($"The memory's size is {size:N0}. Give it 100 to {Limits.MemorySize:N0} keys."));

    /// <summary>A key that follows from the training data, so that the same data always give the same model.</summary>
    public static byte[] KeyFrom(IEnumerable<string?> data) =>
        SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', data)))[..KeyBytes];

    public static FeedbackMemory? Read(JsonField parent) => parent.Optional("memory") is { } root ? new(root) : null;

    /// <summary>The hashes of a query's text, whatever its case and spacing, and of a user's id.</summary>
    public static MemoryKeys KeysOf(byte[] key, Asker asker)
    {
        string[] words = asker.Text?.ToUpperInvariant().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) ?? [];
        return new(Hash('q', string.Join(' ', words)), Hash('u', asker.User));

        ulong Hash(char kind, string? text)
        {
            Span<byte> hash = stackalloc byte[HMACSHA256.HashSizeInBytes];
            return string.IsNullOrEmpty(text) || !HMACSHA256.TryHashData(key, Encoding.UTF8.GetBytes(kind + text), hash, out _)
                ? 0
                : BinaryPrimitives.ReadUInt64LittleEndian(hash) | 1;
        }
    }

    public MemoryKeys KeysOf(Asker asker) => KeysOf(_key, asker);

    /// <summary>A copy, which later feedback does not change.</summary>
    public FeedbackMemory Copy()
    {
        lock (_gate)
        {
            return new(this);
        }
    }

    /// <summary>The pool with the signals that memory has for its items.</summary>
    /// <param name="pool">The pool.</param>
    /// <param name="own">What the pool's own feedback added for each item, to be left out of what it is told.</param>
    public Pool Recall(Pool pool, Counts[]? own = null)
    {
        MemoryKeys keys = KeysOf(pool.Asker);
        ulong[] subjects = new ulong[pool.Count];
        for (int item = 0; item < subjects.Length; item++)
        {
            subjects[item] = StableHash.Of(pool.IdOf(item));
        }

        lock (_gate)
        {
            var signals = new MemorySignals(subjects, Prior, _unit);
            signals.AddItems(MemorySignals.OfItem, _items, own);
            if (_queries.TryGetValue(keys.Query, out CountTable? query))
            {
                signals.AddItems(MemorySignals.OfQuery, query);
            }

            if (_users.TryGetValue(keys.User, out CountTable? user))
            {
                signals.AddItems(MemorySignals.OfUser, user);
                signals.AddTastes(pool.Signals, user);
            }

            return new PoolView(pool) { Signals = pool.Signals.With(signals.Columns), Keys = keys };
        }
    }

    /// <summary>Remembers the feedback on one page. A page without any tells no item from another, and adds nothing.</summary>
    /// <param name="ids">The items, as they were shown. An empty id only holds its position.</param>
    /// <param name="signals">Their signals.</param>
    /// <param name="keys">The query and the user.</param>
    /// <param name="values">The value of the feedback at each place, 0 or more.</param>
    public void Add(IReadOnlyList<string> ids, SignalColumns signals, MemoryKeys keys, ReadOnlySpan<double> values)
    {
        if (!values.ContainsAnyExcept(0))
        {
            return;
        }

        lock (_gate)
        {
            _unit *= 1 + Math.Log(2) / HalfLife;
            double[] gains = _scale.GainsOf(values);
            _rates.Add(gains);
            double total = Sums.InOrder(gains);
            double[] byPosition = _rates.Of(gains.Length), byItemToo = new double[gains.Length];
            ulong[] subjects = [.. ids.Select(id => StableHash.Of(id))];
            for (int place = 0; place < gains.Length; place++)
            {
                byItemToo[place] = byPosition[place] * MemorySignals.Ratio(_items[subjects[place]], Prior * _unit);
            }

            // The page's feedback is shared out among its places, so that eager and idle users count alike.
            (double perPosition, double perItem) = (total / Sums.InOrder(byPosition), total / Sums.InOrder(byItemToo));
            (CountTable? query, CountTable? user) = (TableOf(_queries, keys.Query), TableOf(_users, keys.User));
            for (int place = 0; place < gains.Length; place++)
            {
                if (ids[place].Length > 0)
                {
                    Add(_items, subjects[place], gains[place], byPosition[place] * perPosition);
                    Add(query, subjects[place], gains[place], byPosition[place] * perPosition);
                    Add(user, subjects[place], gains[place], byItemToo[place] * perItem);
                    AddTastes(user, signals, place, gains[place], byItemToo[place] * perItem);
                }
            }

            KeepWithinBounds();
        }
    }

    /// <summary>Adds counts for an item that do not come from a page, and do not fade.</summary>
    public void Add(string id, Counts counts)
    {
        lock (_gate)
        {
            Add(_items, StableHash.Of(id), counts.Observed, counts.Expected);
            KeepWithinBounds();
        }
    }

    /// <summary>Drops all that is kept under a user's hash, and says whether there was any.</summary>
    public bool Forget(ulong user)
    {
        lock (_gate)
        {
            bool isKnown = _users.Remove(user, out CountTable? table);
            Count -= table?.Count ?? 0;
            return isKnown;
        }
    }

    public void Write(Utf8JsonWriter json) => json.WriteObject("memory", () =>
    {
        lock (_gate)
        {
            json.WriteString("key", Key);
            json.WriteNumber("size", _size);
            json.WriteNumber("unit", _unit);
            _scale.Write(json);
            _rates.Write(json);
            WriteTable(json, "items", _items);
            WriteOwners(json, "queries", _queries);
            WriteOwners(json, "users", _users);
        }
    });

    private static CountTable? TableOf(Dictionary<ulong, CountTable> owners, ulong owner) =>
        owner == 0 ? null : owners.GetValueOrDefault(owner) ?? (owners[owner] = new());

    private static byte[] ReadKey(JsonField key) => key.Text() is { Length: 2 * KeyBytes } text && text.All(char.IsAsciiHexDigit)
        ? Convert.FromHexString(text)
        : throw key.Unexpected(Invariant($"{2 * KeyBytes} hexadecimal digits"));

    private static Dictionary<ulong, CountTable> ReadOwners(JsonField owners) => owners.Members().ToDictionary(
        owner => ulong.TryParse(owner.Key, NumberStyles.AllowHexSpecifier, null, out ulong hash) && NameOf(hash) == owner.Key
            ? hash
            : throw owner.Value.Fault("is not named by a hash"),
        owner => CountTable.Read(owner.Value));

    private static void WriteOwners(Utf8JsonWriter json, string name, Dictionary<ulong, CountTable> owners) =>
        json.WriteObject(name, () =>
        {
            foreach (ulong owner in owners.Keys.Order())
            {
                WriteTable(json, NameOf(owner), owners[owner]);
            }
        });

    // Base64 needs no escaping, which would make each plus sign six characters.
    private static void WriteTable(Utf8JsonWriter json, string name, CountTable table)
    {
        json.WritePropertyName(name);
        json.WriteRawValue($"\"{table.ToText()}\"", skipInputValidation: true);
    }

    private static string NameOf(ulong hash) => hash.ToString("x16", CultureInfo.InvariantCulture);

    private void Add(CountTable? table, ulong subject, double observed, double expected) =>
        Count += table?.Add(subject, observed * _unit, expected * _unit) == true ? 1 : 0;

    private void AddTastes(CountTable? user, SignalColumns signals, int place, double observed, double expected)
    {
        for (int index = 0; user is not null && index < signals.Count; index++)
        {
            if (signals[index] is CategoryColumn category)
            {
                ulong name = StableHash.Of(category.Name);
                foreach (string value in category[place])
                {
                    Add(user, StableHash.Of(name, StableHash.Of(value)), observed, expected);
                }
            }
        }
    }

    /// <summary>
    /// When it is full, drops the quarter of the keys of which least is known. So the cost of a key is constant.
    /// </summary>
    private void KeepWithinBounds()
    {
        if (Count <= _size && _unit < LargestUnit)
        {
            return;
        }

        float least = Count <= _size ? 0 : Tables.SelectMany(table => table.Weights).Order().ElementAt(Count - 1 - _size * 3 / 4);
        float scale = _unit < LargestUnit ? 1 : (float)(1 / LargestUnit);
        foreach (CountTable table in Tables)
        {
            table.Thin(least, scale);
        }

        foreach (Dictionary<ulong, CountTable> owners in new[] { _queries, _users })
        {
            foreach ((ulong owner, _) in owners.Where(owner => owner.Value.Count == 0))
            {
                owners.Remove(owner);
            }
        }

        (_unit, Count) = (_unit * scale, Tables.Sum(table => table.Count));
    }
}
