namespace Preford.Reproduction.Manuals;

/// <summary>Each domain's rankers, after the paper's Table 1. The naive query comes first.</summary>
/// <remarks>They were written before any result was seen. Changing one now would tune the experiment to its answers.</remarks>
internal static class FrozenTemplates
{
    public static IReadOnlyList<(string Name, string Text)> Python { get; } =
    [
        ("naive", "{name}"),
        ("phrase", "\"{name}\""),
        ("identifier", "{last}"),
        ("title", "title:{name}"),
        ("title-phrase", "title:\"{name}\""),
        ("required", "{name} +{last}"),
        ("class", "{name} +{last} \"class {last}\""),
        ("function", "{name} +{last} function"),
        ("returns", "{name} +{last} return arguments"),
        ("source", "{name} +{last} \"source code\""),
        ("version", "{name} +{last} \"new in version\""),
        ("defines", "{name} +{last} \"module defines\""),
        ("place", "{name} +{last} {place}"),
        ("place-phrase", "{name} +{last} \"{place}\""),
        ("place-title", "{name} +{last} title:{place}"),
        ("library", "{name} +{last} url:library/"),
        ("library-place", "+{last} {place} +url:library/*.html"),
        ("url", "{name} +{last} url:*{last}*"),
    ];

    public static IReadOnlyList<(string Name, string Text)> Postgres { get; } =
    [
        ("naive", "{name}"),
        ("phrase", "\"{name}\""),
        ("phrase-place", "\"{name}\" {place}"),
        ("place", "{name} {place}"),
        ("place-phrase", "+{name} \"{place}\""),
        ("place-title", "+{name} title:{place}"),
        ("title", "title:{name}"),
        ("title-phrase", "title:\"{name}\""),
        ("title-phrase-place", "title:\"{name}\" {place}"),
        ("required", "{name} +{last}"),
        ("last-title", "+{name} title:{last}"),
        ("synopsis", "+\"{name}\" synopsis description"),
        ("example", "+\"{name}\" \"for example\""),
        ("functions", "+\"{name}\" title:functions"),
        ("overview", "+{name} title:overview title:introduction"),
        ("url-name", "{name} url:{name}"),
        ("url-last", "{name} url:*{last}*.html"),
        ("url-sql", "+\"{name}\" url:sql-"),
        ("url-config", "+\"{name}\" url:runtime-config"),
        ("title-body", "+\"{name}\" title:{name} body:{name}"),
    ];
}
