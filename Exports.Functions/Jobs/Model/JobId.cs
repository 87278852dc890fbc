using System.Globalization;

namespace Exports.Functions.Jobs;

/// <summary>A version 7 UUID in 32 hex digits. It begins with the time, and its last digit names the job's partition.</summary>
public static class JobId
{
    public const int Partitions = 8;

    private const string HexDigits = "0123456789abcdef";

    /// <param name="besides">An id or hash whose partition to share, so that one transaction can write both.</param>
    public static string New(DateTimeOffset now, string? besides = null)
    {
        var id = Guid.CreateVersion7(now).ToString("N");
        if (besides is null)
        {
            return id;
        }

        return id[..^1] + besides[^1];
    }

    public static bool IsValid(string text) => text.Length == 32 && text.All(char.IsAsciiHexDigitLower);

    public static string PartitionOf(string idOrHash)
    {
        var lastDigit = Convert.ToInt32(idOrHash[^1..], 16);
        return $"{lastDigit % Partitions}";
    }

    /// <summary>Eight characters that name the job, for people.</summary>
    public static string Code(string id) => JobCode.Of(id);

    /// <summary>The code in the first three groups of text such as "x-7k3m-9x2a-2"; null if there is none.</summary>
    [Obsolete("It drops what follows the code, which may name another job. Search with JobFinder instead.")]
    public static string? ParseCode(string text) => JobCode.Parse(string.Join('-', text.Split('-').Take(3)));

    /// <summary>The 12 digits with which an id made at this time begins.</summary>
    public static string TimeDigits(DateTimeOffset time) =>
        time.ToUnixTimeMilliseconds().ToString("x12", CultureInfo.InvariantCulture);

    /// <summary>Turns hex digits round so that later sorts first. Tables sort only upwards.</summary>
    public static string Inverted(string hex) =>
        string.Concat(hex.Select(digit => HexDigits[15 - HexDigits.IndexOf(digit)]));

    /// <summary>One transaction can then write the new job together with what has that id or hash.</summary>
    internal static string NewInPartitionOf(string idOrHash, DateTimeOffset now) => New(now, idOrHash);

    internal static DateTimeOffset TimeOf(string id) =>
        DateTimeOffset.FromUnixTimeMilliseconds(Convert.ToInt64(id[..12], 16));
}
