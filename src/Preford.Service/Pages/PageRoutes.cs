using System.Security.Cryptography;
using System.Text;
using Microsoft.Net.Http.Headers;
using Preford.Reports.Charts;
using Preford.Service.Guards;

namespace Preford.Service.Pages;

/// <summary>Serves the dashboard and the search page. They hold no data, so they need no key.</summary>
internal static class PageRoutes
{
    // Scripts load only from this origin, and trusted types stop them from turning a string into markup.
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; "
        + "form-action 'self'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'";

    public static void MapPages(this IEndpointRouteBuilder routes)
    {
        RouteGroupBuilder pages = routes.MapGroup("").For(Role.Anyone).ExcludeFromDescription();
        Map(pages, "/", Asset.Embedded("dashboard.html"));
        Map(pages, "/search", Asset.Embedded("search.html"));
        Map(pages, "/assets/palette.css", new("palette.css", Encoding.UTF8.GetBytes(PaletteSheet())));
        foreach (string name in Asset.Names.Where(name => Path.GetExtension(name) != ".html"))
        {
            Map(pages, $"/assets/{name}", Asset.Embedded(name));
        }
    }

    private static void Map(RouteGroupBuilder pages, string path, Asset asset) =>
        pages.MapMethods(path, [HttpMethods.Get, HttpMethods.Head], context =>
        {
            // A page's links are relative, so that a proxy may serve it below a path. A trailing slash would break them.
            if (context.Request.Path.Value is [_, .., '/'])
            {
                return Results.Redirect($"../{Path.GetFileName(path)}{context.Request.QueryString}").ExecuteAsync(context);
            }

            IHeaderDictionary headers = context.Response.Headers;
            (headers.ContentSecurityPolicy, headers.XContentTypeOptions, headers.CacheControl) = (Policy, "nosniff", "no-cache");
            return Results.Bytes(asset.Bytes, asset.ContentType, entityTag: asset.Tag).ExecuteAsync(context);
        });

    private static string PaletteSheet() =>
        $":root {{ --hues: {Palette.Hues.Count()}; {string.Concat(Palette.Hues.Select((hue, at) => $"--hue-{at}: {hue}; "))}}}";
}

/// <summary>A file of the pages. Those in the Assets folder are embedded in the assembly as they are.</summary>
internal sealed class Asset(string name, byte[] bytes)
{
    private const string Folder = "assets/";

    public static IEnumerable<string> Names => typeof(Asset).Assembly.GetManifestResourceNames()
        .Where(resource => resource.StartsWith(Folder, StringComparison.Ordinal))
        .Select(resource => resource[Folder.Length..]);

    public byte[] Bytes => bytes;

    public EntityTagHeaderValue Tag { get; } = new($"\"{Convert.ToHexString(SHA256.HashData(bytes), 0, 8)}\"");

    public string ContentType { get; } = Path.GetExtension(name) switch
    {
        ".html" => "text/html; charset=utf-8",
        ".css" => "text/css; charset=utf-8",
        ".js" => "text/javascript; charset=utf-8",
        ".svg" => "image/svg+xml",
        _ => throw new ArgumentException($"No content type is known for {name}.", nameof(name)),
    };

    public static Asset Embedded(string name)
    {
        using Stream resource = typeof(Asset).Assembly.GetManifestResourceStream(Folder + name)!;
        byte[] bytes = new byte[resource.Length];
        resource.ReadExactly(bytes);
        return new(name, bytes);
    }
}
