# The containers of Bioconductor and Seurat, which have a feature in each row.
#
# Each is a list of functions: `values` returns an assay, `columns` the data about the samples, and
# `annotated` the object with new columns about its samples and its features.

container_of <- function(x) {
  if (!isS4(x)) {
    return(NULL)
  }
  known <- list(
    SingleCellExperiment = single_cells, SummarizedExperiment = summarized,
    ExpressionSet = expression_set, Seurat = seurat
  )
  known[[Position(function(class) methods::is(x, class), names(known))]]
}

choose_assay <- function(assay, present, default) {
  if (is.null(assay)) {
    return(default)
  }
  if (length(assay) != 1 || !assay %in% present) {
    refuse("there is no assay '", some(assay), "'; present: ", some(present))
  }
  assay
}

summarized <- list(
  values = function(x, assay) {
    present <- SummarizedExperiment::assayNames(x)
    default <- if ("counts" %in% present) "counts" else 1
    SummarizedExperiment::assay(x, choose_assay(assay, present, default))
  },
  columns = function(x) {
    Filter(is.atomic, as.list(SummarizedExperiment::colData(x)))
  },
  annotated = function(x, result, name, samples, features) {
    SummarizedExperiment::colData(x)[names(samples)] <- samples
    for (column in names(features)) SummarizedExperiment::rowData(x)[[column]] <- features[[column]]
    S4Vectors::metadata(x)[[name]] <- result
    x
  }
)

single_cells <- utils::modifyList(summarized, list(
  annotated = function(x, result, name, samples, features) {
    x <- summarized$annotated(x, result, name, samples, features)
    places <- embeddings(result, name, colnames(x))
    for (key in names(places)) SingleCellExperiment::reducedDim(x, key) <- places[[key]]
    SingleCellExperiment::colLabels(x) <- samples[[name]]
    x
  }
))

expression_set <- list(
  values = function(x, assay) {
    name <- choose_assay(assay, Biobase::assayDataElementNames(x), "exprs")
    Biobase::assayDataElement(x, name)
  },
  columns = function(x) {
    Biobase::pData(x)
  },
  annotated = function(x, result, name, samples, features) {
    Biobase::pData(x)[names(samples)] <- samples
    for (column in names(features)) Biobase::fData(x)[[column]] <- features[[column]]
    x
  }
)

seurat_assay <- function(x, assay) {
  choose_assay(assay, SeuratObject::Assays(x), SeuratObject::DefaultAssay(x))
}

seurat <- list(
  values = function(x, assay) {
    chosen <- x[[seurat_assay(x, assay)]]
    # Version 5 has layers in the place of slots.
    layer <- function(name) {
      if (utils::packageVersion("SeuratObject") < "5") {
        SeuratObject::GetAssayData(chosen, name)
      } else {
        getExportedValue("SeuratObject", "LayerData")(chosen, name)
      }
    }
    counts <- suppressWarnings(layer("counts"))
    values <- if (length(counts)) counts else layer("data")
    if (ncol(values) < ncol(x)) {
      refuse("the assay's first layer has only some of the cells; call JoinLayers() first")
    }
    values
  },
  columns = function(x) {
    x[[]]
  },
  annotated = function(x, result, name, samples, features) {
    assay <- seurat_assay(x, result$assay)
    table <- data.frame(samples, row.names = colnames(x), check.names = FALSE)
    x <- SeuratObject::AddMetaData(x, table)
    if (length(features)) {
      table <- data.frame(features, row.names = rownames(x[[assay]]), check.names = FALSE)
      x[[assay]] <- SeuratObject::AddMetaData(x[[assay]], table)
    }
    places <- embeddings(result, name, colnames(x))
    for (reduction in names(places)) {
      key <- paste0(gsub("[^[:alnum:]]", "", reduction), "_")
      colnames(places[[reduction]]) <- paste0(key, seq_len(ncol(places[[reduction]])))
      x[[reduction]] <- SeuratObject::CreateDimReducObject(
        places[[reduction]],
        key = key, assay = assay
      )
    }
    SeuratObject::Idents(x) <- name
    x@misc[[name]] <- result
    x
  }
)
