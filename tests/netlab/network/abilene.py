"""The Abilene backbone of Internet2, and its largest demands.

The routers, links and demands are those of Yin Zhang's Abilene traffic measurements, as distributed with YATES
(github.com/cornell-netlab/yates). The demands are from the first five-minute matrix of the series X01.
"""

ROUTERS = ("ATLA-M5", "ATLA", "CHIN", "DNVR", "HSTN", "IPLS", "KSCY", "LOSA", "NYCM", "SNVA", "STTL", "WASH")

LINKS = (
    ("ATLA-M5", "ATLA"), ("ATLA", "HSTN"), ("ATLA", "IPLS"), ("ATLA", "WASH"), ("CHIN", "IPLS"),
    ("CHIN", "NYCM"), ("DNVR", "KSCY"), ("DNVR", "SNVA"), ("DNVR", "STTL"), ("HSTN", "KSCY"),
    ("HSTN", "LOSA"), ("IPLS", "KSCY"), ("LOSA", "SNVA"), ("NYCM", "WASH"), ("SNVA", "STTL"),
)

DEMANDS_MBPS = {
    ("WASH", "NYCM"): 133.7, ("WASH", "ATLA"): 125.9, ("IPLS", "CHIN"): 122.0, ("NYCM", "WASH"): 111.9,
    ("HSTN", "LOSA"): 98.5, ("WASH", "LOSA"): 91.7, ("LOSA", "CHIN"): 89.7, ("NYCM", "IPLS"): 83.3,
    ("NYCM", "LOSA"): 71.0, ("WASH", "CHIN"): 66.5, ("WASH", "IPLS"): 62.8, ("LOSA", "NYCM"): 61.2,
    ("LOSA", "WASH"): 55.7, ("NYCM", "CHIN"): 53.7,
}


def switch(router: str) -> str:
    return f"s{ROUTERS.index(router) + 1}"


def host(router: str) -> str:
    return f"h{ROUTERS.index(router) + 1}"
