using System.Text;

namespace Preford.Benchmarks.Signals;

/// <summary>Writes the sample shop: a made-up catalogue, and a log of simulated shoppers.</summary>
/// <remarks>
/// Shoppers like high ratings, prices near 40, what is in stock, and one brand each. They look less far down a page.
/// </remarks>
internal static class SyntheticShop
{
    private const int OfKind = 12, Shown = 6, Pages = 1_000, Users = 40;

    private static readonly string[] Kinds = ["kettle", "lamp", "mug", "toaster"];
    private static readonly string[] Brands = ["alder", "birch", "cedar"];
    private static readonly string[] Tags = ["glass", "steel", "gift", "compact"];
    private static readonly DateTime Start = new(2025, 3, 1);

    public static void Write(string folder)
    {
        var random = new Random(1);
        Product[] products =
        [
            .. Enumerable.Range(0, Kinds.Length * OfKind).Select(number => new Product(
                $"{Kinds[number / OfKind]}-{number % OfKind + 1}", random.Next(10, 120) - 0.01, random.Next(25, 50) / 10.0,
                random.Next(Brands.Length), InStock: random.Next(6) > 0, Fame: random.NextDouble())),
        ];
        Directory.CreateDirectory(folder);
        File.WriteAllLines(Path.Combine(folder, "catalogue.csv"), products.Select(product =>
            $"{product.Id},{product.Price:0.00},{product.Rating:0.0},{Brands[product.Brand]},"
                + $"{string.Join('|', random.GetItems(Tags, 2).Distinct())},{(product.InStock ? "yes" : "no")},"
                + $"{Start.AddDays(-random.Next(700)):yyyy-MM-dd}")
            .Prepend("item,price,rating,brand,tags,in_stock,added"));

        var log = new StringBuilder("time,user,query,position,item,clicked,purchased\n");
        for (int page = 0; page < Pages; page++)
        {
            (int kind, int user) = (random.Next(Kinds.Length), random.Next(Users));
            var hits = products.Skip(kind * OfKind).Take(OfKind).OrderByDescending(one => one.Fame + 2 * random.NextDouble());
            foreach ((int place, Product product) in hits.Take(Shown).Index())
            {
                double worth = (product.Rating - 4) - Math.Abs(Math.Log(product.Price / 40)) + product.Fame
                    + (product.InStock ? 0 : -1.5) + (product.Brand == user % Brands.Length ? 1.5 : 0);
                double appeal = 1 / (1 + Math.Exp(1.5 - 1.5 * worth));
                bool clicks = random.NextDouble() < appeal / Math.Pow(place + 1, 0.3);
                bool buys = clicks && product.InStock && random.NextDouble() < appeal / 3;
                log.Append($"{Start.AddMinutes(7 * page):yyyy-MM-ddTHH:mm},u{user + 1},{Kinds[kind]},{place + 1},{product.Id},"
                    + $"{(clicks ? 1 : 0)},{(buys ? 1 : 0)}\n");
            }
        }

        File.WriteAllText(Path.Combine(folder, "log.csv"), log.ToString());
    }

    private sealed record Product(string Id, double Price, double Rating, int Brand, bool InStock, double Fame);
}
