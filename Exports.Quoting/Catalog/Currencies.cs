namespace Exports.Quoting.Pricing;

/// <summary>ISO 4217: the codes, their minor units, and the signs that people write for them.</summary>
public static class Currencies
{
    private const string WithNoDecimals = "BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX UYI VND VUV XAF XOF XPF";
    private const string WithThreeDecimals = "BHD IQD JOD KWD LYD OMR TND";
    private const string WithFourDecimals = "CLF UYW";
    private const string WithTwoDecimals = """
        AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BGN BMD BND BOB BOV BRL BSD BTN BWP BYN BZD CAD CDF CHE
        CHF CHW CNY COP COU CRC CUP CVE CZK DKK DOP DZD EGP ERN ETB EUR FJD FKP GBP GEL GHS GIP GMD GTQ GYD HKD HNL
        HTG HUF IDR ILS INR IRR JMD KES KGS KHR KPW KYD KZT LAK LBP LKR LRD LSL MAD MDL MGA MKD MMK MNT MOP MRU MUR
        MVR MWK MXN MXV MYR MZN NAD NGN NIO NOK NPR NZD PAB PEN PGK PHP PKR PLN QAR RON RSD RUB SAR SBD SCR SDG SEK
        SGD SHP SLE SOS SRD SSP STN SVC SYP SZL THB TJS TMT TOP TRY TTD TWD TZS UAH USD USN UYU UZS VED VES WST XCD
        XCG YER ZAR ZMW ZWG
        """;

    private static readonly Dictionary<string, int> DigitsByCode = ListDigits();

    private static readonly Dictionary<string, string[]> CodesBySign = new()
    {
        ["$"] = ["USD", "CAD", "AUD", "NZD", "SGD", "HKD", "TWD", "MXN", "ARS", "CLP", "COP"],
        ["US$"] = ["USD"],
        ["C$"] = ["CAD"],
        ["CA$"] = ["CAD"],
        ["A$"] = ["AUD"],
        ["AU$"] = ["AUD"],
        ["R$"] = ["BRL"],
        ["€"] = ["EUR"],
        ["EURO"] = ["EUR"],
        ["£"] = ["GBP"],
        ["¥"] = ["JPY", "CNY"],
        ["円"] = ["JPY"],
        ["元"] = ["CNY"],
        ["RMB"] = ["CNY"],
        ["₩"] = ["KRW"],
        ["원"] = ["KRW"],
        ["₹"] = ["INR"],
        ["RS"] = ["INR"],
        ["₽"] = ["RUB"],
        ["РУБ"] = ["RUB"],
        ["Р"] = ["RUB"],
        ["ZŁ"] = ["PLN"],
        ["KČ"] = ["CZK"],
        ["FT"] = ["HUF"],
        ["FR"] = ["CHF"],
        ["SFR"] = ["CHF"],
        ["KR"] = ["SEK", "NOK", "DKK", "ISK"],
        ["₺"] = ["TRY"],
        ["TL"] = ["TRY"],
        ["₴"] = ["UAH"],
        ["ГРН"] = ["UAH"],
        ["NZ$"] = ["NZD"],
        ["S$"] = ["SGD"],
        ["HK$"] = ["HKD"],
        ["NT$"] = ["TWD"],
        ["RP"] = ["IDR"],
        ["RM"] = ["MYR"],
        ["₱"] = ["PHP"],
        ["฿"] = ["THB"],
        ["₫"] = ["VND"],
        ["Đ"] = ["VND"],
        ["₪"] = ["ILS"],
        ["₦"] = ["NGN"],
        ["KSH"] = ["KES"],
        ["LEI"] = ["RON"],
    };

    public static bool IsCode(string code) => DigitsByCode.ContainsKey(code);

    public static int Digits(string code) => DigitsByCode[code];

    /// <summary>Half away from zero, written with exactly the currency's decimals.</summary>
    public static decimal Round(decimal amount, string code)
    {
        var digits = Digits(code);
        return decimal.Round(amount, digits, MidpointRounding.AwayFromZero).WithAtLeast(digits);
    }

    /// <summary>The currencies that a code or sign may stand for; none if it is neither.</summary>
    internal static string[] MeantBy(string sign)
    {
        sign = sign.Trim().TrimEnd('.').ToUpperInvariant();
        return IsCode(sign) ? [sign] : CodesBySign.GetValueOrDefault(sign, []);
    }

    /// <summary>Both signs are given, and no currency is meant by both.</summary>
    internal static bool AreDifferent(string? sign, string? otherSign) =>
        sign is not null && otherSign is not null && !MeantBy(sign).Intersect(MeantBy(otherSign)).Any();

    private static Dictionary<string, int> ListDigits()
    {
        var digitsByCode = new Dictionary<string, int>();
        Add(WithNoDecimals, 0);
        Add(WithTwoDecimals, 2);
        Add(WithThreeDecimals, 3);
        Add(WithFourDecimals, 4);
        return digitsByCode;

        void Add(string codes, int digits)
        {
            foreach (var code in codes.Split([' ', '\n'], StringSplitOptions.TrimEntries))
            {
                digitsByCode.Add(code, digits);
            }
        }
    }
}
