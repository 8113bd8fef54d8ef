using Preford.Formats.Json;
using Preford.Formats.Text;

namespace Preford.Formats.Tables;

/// <summary>The names of the column that has one role, which are the same in every table.</summary>
/// <remarks>A name in the header's <see cref="ColumnMap"/> comes first. Of the others, the earliest wins.</remarks>
internal sealed class ColumnName(params string[] spellings)
{
    private readonly string[] _spellings = spellings;

    public static ColumnName Query { get; } = new(
        "query_id", "qid", "q_id", "queryid", "query", "topic", "user_query", "topic_id", "question_id", "query_text", "question",
        "search_term", "search_query")
    { Role = "query" };

    // Where a table has both, as PyTerrier's do, docno is the collection's id and docid is the index's own.
    public static ColumnName Item { get; } = new(
        "item_id", "item", "docno", "doc_id", "docid", "doc", "document_id", "document", "object_id", "product_id", "corpus_id",
        "passage_id", "pid", "itemid", "documentid", "chunk_id", "product_uid", "article_id", "result_id", "candidate_id", "sku")
    { Role = "item", Vague = ["id", "_id", "url", "product", "passage", "candidate", "alternative", "option", "name"] };

    /// <summary>The item, in a table of signals. There, a name or a URL is more likely a signal than the id.</summary>
    public static ColumnName Described { get; } = new([.. Item._spellings, "id", "_id", "movie_id", JsonRows.KeyColumn])
    { Role = "item", Vague = ["product", "url", "name"] };

    public static ColumnName Score { get; } = new("score", "_score", "similarity", "relevance_score")
    { Vague = ["sim", "certainty", "prediction", "points"], Endings = ["score", "similarity"] };

    public static ColumnName Distance { get; } = new("distance", "_distance", "dist")
    { Vague = ["l2", "distances"], Endings = ["distance", "_dist"] };

    public static ColumnName Rank { get; } = new("rank", "position", "pos") { Vague = ["ranking", "place"] };

    public static ColumnName Position { get; } = new("position", "rank", "pos") { Vague = Rank.Vague };

    public static ColumnName Grade { get; } = new("grade", "relevance", "rel", "label", "judgment", "judgement", "rating")
    { Vague = ["esci_label", "relevance_label", "relevance_grade", "relevant", "is_relevant", "qrel"] };

    public static ColumnName Ranker { get; } = new("ranker", "retriever", "system", "run")
    { Vague = ["model", "method", "tag", "engine", "run_id", "run_name", "run_tag", "model_name", "algorithm"] };

    public static ColumnName Winner { get; } =
        new("winner", "winner_id", "preferred", "better", "chosen", "positive", "winner_name", "winning_team", "winner_team");

    public static ColumnName Loser { get; } =
        new("loser", "loser_id", "other", "worse", "rejected", "negative", "loser_name", "losing_team", "loser_team");

    public static ColumnName Weight { get; } = new(
        "weight", "weights", "count", "votes", "frequency", "freq", "num_voters", "number_of_voters", "num_votes");

    public static ColumnName Voter { get; } = new("voter", "voter_id", "judge", "rater", "annotator", "assessor", "respondent");

    /// <summary>The voter or the ballot, in a table of votes.</summary>
    public static ColumnName Ballot { get; } = new(
        ["ballot_id", "ballot", .. Voter._spellings, "judge_id", "rater_id", "respondent_id", "response_id", "reviewer",
            "user_id", "user", "participant", "participant_id", "expert", "juror"])
    { Role = "voter" };

    /// <summary>Who made a comparison.</summary>
    public static ColumnName Judge { get; } = new(
        [.. Voter._spellings, "judge_id", "rater_id", "annotator_id", "worker", "worker_id", "reviewer", "user_id", "user"]);

    /// <summary>The column that names the items in a table of ranks or ratings.</summary>
    public static ColumnName Choice { get; } = new("item", "items", "alternative", "candidate", "option", "name");

    /// <summary>The item, in a table with a row for each choice.</summary>
    public static ColumnName Chosen { get; } = new(
        ["choice", .. Choice._spellings[..^1], .. Item._spellings, "candidate_name", "movie_id"])
    { Role = "item", Vague = ["name", "team", "player", "contestant", "entry", "product", "model", "project", "title", "movie"] };

    /// <summary>A voter's rank for an item.</summary>
    public static ColumnName Place { get; } = new([.. Rank._spellings, .. Rank.Vague, "preference", "order"]);

    /// <summary>A voter's rating of an item.</summary>
    public static ColumnName Rating { get; } = new("score", "rating", "stars", "points", "grade");

    public static ColumnName Left { get; } = new(Side("left", "home", "a", "1", "white", "first"))
    { Vague = ["team", "player", "host"] };

    public static ColumnName Right { get; } = new(Side("right", "away", "b", "2", "black", "second"))
    { Vague = ["opponent", "visitor", "visiting_team", "guest"] };

    public static ColumnName LeftScore { get; } = new(ScoreOf("left", "home", "a", "1", "team1", "player1", "team", "host"))
    { Vague = ["fthg", "hg", "winner_model_a", "goals_for", "points_for", "gf", "score"] };

    public static ColumnName RightScore { get; } = new(
        ScoreOf("right", "away", "b", "2", "team2", "player2", "opponent", "visitor", "guest"))
    { Vague = ["ftag", "ag", "winner_model_b", "goals_against", "points_against", "ga"] };

    public static ColumnName WinnerScore { get; } = new(ScoreOf("winner"));

    public static ColumnName LoserScore { get; } = new(ScoreOf("loser"));

    /// <summary>How a comparison ended, in a word or as a score.</summary>
    public static ColumnName Result { get; } = new("result", "outcome", "ftr", "verdict")
    { Vague = ["score", "preference", "choice", "vote", "label", "judgment"] };

    public static ColumnName Draw { get; } = new(
        "draw", "tie", "is_draw", "is_tie", "drawn", "tied", "draw?", "tie?", "was_draw", "was_tie", "is_drawn", "is_tied",
        "draw_flag", "tie_flag");

    public static ColumnName Clicked { get; } = new("clicked", "click", "is_click", "is_clicked", "clicks");

    public static ColumnName Impression { get; } = new("impression_id", "impression", "search_id", "session_id", "session")
    { Role = "impression" };

    public static ColumnName User { get; } = new("user", "user_id", "client_id", "visitor_id", "customer_id");

    public static ColumnName Time { get; } = new("time", "timestamp", "ts", "event_time", "created_at", "datetime", "date");

    public static ColumnName Context { get; } = new("context", "label", "category", "intent", "type");

    /// <summary>The group of an item, such as the document of a passage.</summary>
    public static ColumnName Group { get; } =
        new("group", "group_id", "parent_id", "parent", "document_id", "doc_id", "docid", "document", "doc", "source");

    public static ColumnName Cost { get; } = new("cost", "tokens", "token_count", "num_tokens", "n_tokens", "length", "size");

    /// <summary>A query's id, in a table of queries.</summary>
    public static ColumnName Id { get; } = new("id", "qid", "query_id", "_id", "q_id", "topic_id", "question_id", "topic");

    /// <summary>A query's words, in a table of queries.</summary>
    public static ColumnName Text { get; } = new("query", "text", "name", "query_text", "question") { Role = "text" };

    /// <summary>The roles that a caller may give names.</summary>
    public static IReadOnlyList<ColumnName> All { get; } =
    [
        Query, Item, Score, Distance, Rank, Grade, Ranker, Winner, Loser, Weight, Voter, Position, Clicked, Impression, Context,
        Id, Text, Left, Right, LeftScore, RightScore, Result, Draw, User, Time,
    ];

    /// <summary>What messages and a <see cref="ColumnMap"/> call it.</summary>
    public string Role { get; init; } = spellings[0];

    /// <summary>Names that count only where a header has no other, and just one of them.</summary>
    public string[] Vague { get; init; } = [];

    /// <summary>A name that ends in one of these is vague too, as bm25_score is.</summary>
    public string[] Endings { get; init; } = [];

    public static string CheckRole(string role) => All.Any(name => name.Role == role)
        ? role
        : throw new InvalidInputException(
            $"No column has the role {Excerpt.Quoted(role)}. Give one of {string.Join(", ", All.Select(name => name.Role))}.");

    /// <summary>Opens the table under the first row that names every required column.</summary>
    /// <param name="text">A text of which nothing has been read.</param>
    /// <param name="usual">The header that a refusal suggests.</param>
    /// <param name="required">The columns.</param>
    public static TableReader Open(TextInput text, string usual, params ColumnName[] required)
    {
        var preview = new TablePreview(text);
        if (preview.FindHeader(row => required.All(name => name.IsIn(row))) is { } header)
        {
            return new(text, header);
        }

        var nearMiss = preview.FindHeader(row => row.Cells.Length > 1 && required.Any(name => name.IsIn(row)))
            ?? preview.FindHeader(row => row.Cells.Length > 1 && !row.Cells.Any(cell => NumberReader.IsNumber(cell)));
        if (nearMiss is not null)
        {
            throw Missing(nearMiss, usual, message => text.Fault(nearMiss.Line, message), required);
        }

        text.ThrowIfBadLineAhead();
        throw text.FaultOfFile($"{(text.Ahead.IsWhiteSpace() ? "it is empty" : "it has no header")}. "
            + $"Name the columns \"{usual}\", with commas, semicolons or tabs between them.");
    }

    /// <summary>The error that names those of the required columns that a header lacks, and those that it has.</summary>
    public static InvalidInputException Missing(
        PreviewRow header, string usual, Func<string, InvalidInputException> fault, params ColumnName[] required)
    {
        string[] roles = [.. required.Where(name => !name.IsIn(header)).Select(name => name.Role)];
        return Unclear(
            $"there is no {string.Join(" and no ", roles)} among the columns {header.Names}. Name them \"{usual}\".",
            string.Join(',', roles.Select(role => $"{role}=NAME")),
            fault);
    }

    /// <summary>An error that a name in the <see cref="ColumnMap"/> would settle, such as <c>item=NAME</c>.</summary>
    public static InvalidInputException Unclear(string problem, string example, Func<string, InvalidInputException> fault) =>
        new(fault(problem).Message, new Remedy.MapColumns(example));

    public bool IsIn(PreviewRow header) => Candidates(header).Length > 0;

    /// <summary>Whether the caller chose the column, or said that there is none.</summary>
    public bool IsMappedIn(PreviewRow header) => MappedIn(header) is not null;

    /// <summary>Whether the column has a name that may well mean something else.</summary>
    public bool IsVagueIn(PreviewRow header) => !IsMappedIn(header) && Usual(header) is null && IsIn(header);

    /// <summary>Every column that may have the role. There are several if the header leaves it open.</summary>
    public int[] Candidates(PreviewRow header) =>
        MappedIn(header) is { } entry ? Named(header, entry.Name)
        : Usual(header)
            ?? [.. Unclaimed(header, Vague.SelectMany(name => Named(header, name)).Concat(Ending(header))).Distinct()];

    /// <summary>The columns of all the names that the caller gave the role, which are then in use.</summary>
    public int[] AllMappedIn(PreviewRow header)
    {
        var entries = header.Map.Current.Where(entry => entry.Role == Role && Named(header, entry.Name).Length > 0).ToList();
        entries.ForEach(entry => entry.UsedBy.Add(header.Map.Input));
        return [.. entries.SelectMany(entry => Named(header, entry.Name))];
    }

    public int? Find(TableReader table) => Find(table.Header, table.HeaderFault);

    public int? Find(PreviewRow header, Func<string, InvalidInputException> fault)
    {
        return (AllMappedIn(header) is [_, ..] mapped ? mapped : Candidates(header)) switch
        {
            [] => null,
            [int column] => column,
            [int one, int other, ..] when header.ColumnsNamed(header.Cells[one]).Contains(other) =>
                throw fault($"several columns are called {Excerpt.Quoted(header.Cells[one])}. Keep one of them."),
            [int one, int other, ..] => throw Unclear(
                $"the {Role} may be in the column {Excerpt.Quoted(header.Cells[one])} or {Excerpt.Quoted(header.Cells[other])}.",
                $"{Role}=NAME",
                fault),
        };
    }

    /// <summary>The column of a name that the table was opened with.</summary>
    public int In(TableReader table) => Find(table) ?? throw new InvalidOperationException($"There is no {Role}.");

    // As in home, home_team, model_a and player1.
    private static string[] Side(string usual, string place, string letter, string digit, params string[] others) =>
    [
        usual, $"model_{letter}", $"{place}_team", place, $"{usual}_item", $"{usual}_id", .. others,
        .. "team player item model option system name".Split(' ')
            .SelectMany(kind => (string[])[$"{kind}_{letter}", $"{kind}_{digit}"]),
        letter, $"p{digit}",
    ];

    // As in home_score and goals_home.
    private static string[] ScoreOf(params string[] sides) =>
    [
        .. from side in sides
           from word in "score goals points pts".Split(' ')
           from name in (string[])[$"{side}_{word}", $"{word}_{side}"]
           select name,
    ];

    private static int[] Named(PreviewRow header, string name) =>
        name.Length == 0 ? [] : header.ColumnsNamed(name).ToArray() is [_, ..] columns ? columns : [.. header.ColumnsLike(name)];

    private IEnumerable<int> Ending(PreviewRow header) => Enumerable.Range(0, header.Cells.Length)
        .Where(column => Endings.Any(ending => header.Cells[column].EndsWith(ending, StringComparison.OrdinalIgnoreCase)));

    private ColumnMap.Entry? MappedIn(PreviewRow header) => header.Map.Current
        .FirstOrDefault(entry => entry.Role == Role && (entry.Name.Length == 0 || Named(header, entry.Name).Length > 0));

    private int[]? Usual(PreviewRow header) => _spellings.Select(header.ColumnsNamed)
        .Concat(_spellings.Select(header.ColumnsLike))
        .Select(columns => Unclaimed(header, columns).ToArray())
        .FirstOrDefault(columns => columns.Length > 0);

    // With score=rank, the column "rank" is no longer the rank.
    private IEnumerable<int> Unclaimed(PreviewRow header, IEnumerable<int> columns) => columns.Where(column =>
        !header.Map.Current.Any(entry =>
            entry.Role != Role && entry.Role != ColumnMap.Sheet && Named(header, entry.Name).Contains(column)));
}
